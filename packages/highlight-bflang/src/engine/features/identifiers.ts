import type { EditorState, StateCommand } from '@codemirror/state';
import type { Tree } from '@lezer/common';
import { chunkIndexAt } from '@shoal/highlight';
import { findDefinition, otherDocuments, type Definitions } from '@shoal/highlight/navigation';
import type { Definition } from '../reading/definition.js';
import type { TextRange } from './blocks.js';
import type { Context, Pattern } from '../reading/model.js';
import { scannedText, type ScannedText } from '../scanning/scanned-text.js';

interface Identifier {
  readonly name: string;
  /** From the start of its chunk. */
  readonly offset: number;
  readonly pattern: Pattern;
}

/** How much of each document, around its cursor, completion takes identifiers from. */
const completionReach = 1_000_000;
const longestName = 200;

const withOthers = (state: EditorState): EditorState[] => [
  state,
  ...state.facet(otherDocuments).flatMap((get) => get()),
];

/** The length of the run of word characters at the start of `text`. */
function wordLength(text: string, { symbols }: Context): number {
  const end = text.split('').findIndex((character) => character <= ' ' || symbols.includes(character));
  return end < 0 ? text.length : end;
}

/** A name may lie in the chunk after that of its keyword, so an entry holds only while that chunk stays too. */
const cache = new WeakMap<object, { next: unknown; identifiers: Identifier[] }>();

function identifiersOf(text: ScannedText, index: number): Identifier[] {
  const { tree, doc, definition } = text;
  const [chunk, next] = tree.children.slice(index, index + 2) as [Tree, Tree?];
  const cached = cache.get(chunk);
  if (cached && cached.next === next) return cached.identifiers;
  const identifiers: Identifier[] = [];
  for (const { pattern, from, to, frame } of text.matchesOf(index)) {
    const mode = definition.options.number(pattern.element, 'identifier_mode');
    if (mode !== 1 && mode !== 2) continue;
    const after = doc.sliceString(to, to + longestName);
    const gap = /^[\s&*]*/.exec(after)![0].length;
    const [start, end] = mode === 2 ? [from, to] : [to + gap, to + gap + wordLength(after.slice(gap), frame.item)];
    if (end > start)
      identifiers.push({ name: doc.sliceString(start, end), offset: start - tree.positions[index]!, pattern });
  }
  cache.set(chunk, { next, identifiers });
  return identifiers;
}

const having = ({ options }: Definition, patterns: readonly Pattern[], flag: string): Pattern[] =>
  patterns.filter(({ element }) => options.flag(element, flag));

/** Calls `visit` for the identifiers that `patterns` record, up to `reach` from the cursor. */
function visitIdentifiers(
  state: EditorState,
  choose: (definition: Definition) => readonly Pattern[],
  reach: number,
  visit: (name: string, from: number) => void,
): void {
  const definition = scannedText(state)?.definition;
  const patterns = definition ? choose(definition) : [];
  if (patterns.length === 0) return;
  const { head } = state.selection.main;
  const text = scannedText(state, head + reach)!;
  const { tree } = text;
  for (let index = Math.max(0, chunkIndexAt(tree, head - reach)); index <= chunkIndexAt(tree, head + reach); index++) {
    for (const { name, offset, pattern } of identifiersOf(text, index)) {
      if (patterns.includes(pattern)) visit(name, tree.positions[index]! + offset);
    }
  }
}

/** Languages that include one file, as JavaScript and HTML do, share the identifiers of its elements. */
const isSameElement = ({ element: a }: Pattern, { element: b }: Pattern): boolean =>
  a.from === b.from && a.source.path === b.source.path;

/** The names that the patterns of a context have recorded for completion, but for the one that is being typed. */
export function identifierNames(
  state: EditorState,
  definition: Definition,
  context: Context,
  cursor: number,
): string[] {
  const local = having(definition, context.patterns, 'identifier_autocomp');
  const names = new Set<string>();
  const choose = ({ patterns }: Definition): Pattern[] =>
    patterns.filter((pattern) => local.some((own) => isSameElement(own, pattern)));
  for (const source of local.length > 0 ? withOthers(state) : []) {
    visitIdentifiers(source, choose, completionReach / 2, (name, from) => {
      if (source !== state || cursor < from || cursor > from + name.length) names.add(name);
    });
  }
  return [...names];
}

/** The word between the symbols of its context, and the word as a double click selects it. */
function namesAt(state: EditorState, position: number): string[] {
  const context = scannedText(state, position + 1)?.at(position).frame.item;
  if (!context) return [];
  const before = state
    .sliceDoc(Math.max(0, position - longestName), position)
    .split('')
    .reverse()
    .join('');
  const after = state.sliceDoc(position, position + longestName);
  const { from = 0, to = 0 } = state.wordAt(position) ?? {};
  return [
    state.sliceDoc(position - wordLength(before, context), position + wordLength(after, context)),
    state.sliceDoc(from, to),
  ];
}

function find(state: EditorState, names: readonly string[], before: number): TextRange | undefined {
  let best: TextRange | undefined;
  const choose = (definition: Definition): Pattern[] => having(definition, definition.patterns, 'identifier_jump');
  visitIdentifiers(state, choose, Infinity, (name, at) => {
    if (names.includes(name) && (!best || at <= before)) best = { from: at, to: at + name.length };
  });
  return best;
}

/** The `definitions` language data: the identifiers that patterns record for jumps. */
export const definitions: Definitions = { namesAt, find };

/** Selects the place in this document where the word at the cursor is defined. */
export const jumpToDefinition: StateCommand = ({ state, dispatch }) => {
  const found = findDefinition(state, state.selection.main.head);
  if (found?.state !== state) return false;
  dispatch(
    state.update({ selection: { anchor: found.from, head: found.to }, scrollIntoView: true, userEvent: 'select' }),
  );
  return true;
};
