import type { Completion, CompletionSource } from '@codemirror/autocomplete';
import { syntaxTree, type Language } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import type { SyntaxNode } from '@lezer/common';
import { definedNames, otherDocuments, type DefinedName } from '@shoal/highlight/navigation';

function isLocal(state: EditorState, { from }: DefinedName): boolean {
  for (let node: SyntaxNode | null = syntaxTree(state).resolveInner(from, 1); node; node = node.parent) {
    if (/^(Block|Body|ParamList|ImportDeclaration)$/.test(node.name)) return true;
  }
  return false;
}

const completionsByNames = new WeakMap<readonly DefinedName[], Completion[]>();

/** The functions, classes and outermost variables that a text defines in a language. */
export function sharedNamesOf(state: EditorState, language: Language): Completion[] {
  const names = definedNames(state, language);
  if (!completionsByNames.has(names)) {
    const shared = names.filter(
      (name) => name.kind !== 'property' && !(name.kind === 'variable' && isLocal(state, name)),
    );
    const byLabel = new Map(shared.map(({ name, kind }) => [name, { label: name, type: kind }]));
    completionsByNames.set(names, [...byLabel.values()]);
  }
  return completionsByNames.get(names)!;
}

export const namesInOtherDocuments = (state: EditorState, language: Language): Completion[] =>
  state.facet(otherDocuments).flatMap((get) => get().flatMap((other) => sharedNamesOf(other, language)));

/** Completes a name in code with what the other open documents define. */
export function completeFromOtherDocuments(language: Language): CompletionSource {
  return ({ state, pos }) => {
    const node = syntaxTree(state).resolveInner(pos, -1);
    if (node.name !== 'VariableName') return null;
    return { from: node.from, options: namesInOtherDocuments(state, language), validFor: /^[\w$]*$/ };
  };
}
