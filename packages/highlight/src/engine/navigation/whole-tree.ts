import { ensureSyntaxTree, syntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';

/** The same state with its text parsed to the end, or as far as `timeLimit` milliseconds reach. */
export function parsedWhole(state: EditorState, timeLimit = 5000): EditorState {
  if (syntaxTree(state).length >= state.doc.length) return state;
  ensureSyntaxTree(state, state.doc.length, timeLimit);
  // Only a new state takes over the tree that its parser has built meanwhile.
  return state.update({}).state;
}
