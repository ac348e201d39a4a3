import { languageDataProp, syntaxTree, type Language } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import type { Tree } from '@lezer/common';
import { highlightTree, tagHighlighter, tags } from '@lezer/highlight';
import { otherDocuments } from './other-documents.js';
import type { TextRange } from './tree-blocks.js';
import { parsedWhole } from './whole-tree.js';

/** The `definitions` language data: where a text defines its names. */
export interface Definitions {
  /** The ways to read the word at a position as a name. */
  namesAt(this: void, state: EditorState, position: number): readonly string[];
  /** Where one of the names is defined: the last place up to `before`, or else the first. */
  find(this: void, state: EditorState, names: readonly string[], before: number): TextRange | undefined;
}

/** A name that a grammar tags as a definition. */
export interface DefinedName extends TextRange {
  readonly name: string;
  readonly kind: 'function' | 'class' | 'variable' | 'property';
}

const kinds = [
  { tag: tags.function(tags.definition(tags.variableName)), class: 'function' },
  { tag: [tags.definition(tags.typeName), tags.definition(tags.className)], class: 'class' },
  { tag: tags.definition(tags.variableName), class: 'variable' },
  { tag: tags.definition(tags.propertyName), class: 'property' },
];

const namesByTree = new WeakMap<Tree, Map<unknown, DefinedName[]>>();

/** The names that a text defines, as far as it is parsed: all, or those in the parts that are written in `language`. */
export function definedNames(state: EditorState, language?: Language): readonly DefinedName[] {
  const tree = syntaxTree(state);
  const byLanguage = namesByTree.get(tree) ?? new Map<unknown, DefinedName[]>();
  namesByTree.set(tree, byLanguage);
  if (!byLanguage.has(language?.data)) {
    const names: DefinedName[] = [];
    const highlighter = tagHighlighter(kinds, {
      scope: (top) => !language || top.prop(languageDataProp) === language.data,
    });
    highlightTree(tree, highlighter, (from, to, kind) => {
      names.push({ from, to, name: state.sliceDoc(from, to), kind: kind as DefinedName['kind'] });
    });
    byLanguage.set(language?.data, names);
  }
  return byLanguage.get(language?.data)!;
}

const treeDefinitions: Definitions = {
  namesAt(state, position) {
    const word = state.wordAt(position);
    return word ? [state.sliceDoc(word.from, word.to)] : [];
  },
  find(state, names, before) {
    const places = definedNames(parsedWhole(state)).filter(({ name }) => names.includes(name));
    return places.findLast(({ from }) => from <= before) ?? places[0];
  },
};

const definitionsOf = (state: EditorState): Definitions =>
  state.languageDataAt<Definitions>('definitions', 0)[0] ?? treeDefinitions;

/**
 * Where the word at `position` is defined: the nearest place before it, else the first after it, else the first in one of
 * the `otherDocuments`. Each is asked through its `definitions` language data, or else by its grammar's tags.
 */
export function findDefinition(
  state: EditorState,
  position: number,
): (TextRange & { readonly state: EditorState }) | undefined {
  const names = definitionsOf(state).namesAt(state, position);
  if (names.length === 0) return undefined;
  for (const source of [state, ...state.facet(otherDocuments).flatMap((get) => get())]) {
    const found = definitionsOf(source).find(source, names, source === state ? position : -1);
    if (found) return { from: found.from, to: found.to, state: source };
  }
  return undefined;
}
