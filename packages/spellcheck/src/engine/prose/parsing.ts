import { ensureSyntaxTree, language, syntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import type { Prose } from './prose.js';

const parsingSlice = 20;
/** The parse has to pass the margin that words are read with. */
const parsingMargin = 1000;

export const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** The same text, parsed as far as `prose` needs it. The work is done in slices, so that the window stays alive. */
export async function parsedUpTo(
  state: EditorState,
  prose: Prose,
  to: number,
  signal?: AbortSignal,
): Promise<EditorState> {
  const end = Math.min(state.doc.length, to + parsingMargin);
  if (prose.readsTree === false || !state.facet(language)) return state;
  for (;;) {
    signal?.throwIfAborted();
    const tree = ensureSyntaxTree(state, end, parsingSlice);
    if (tree) return tree === syntaxTree(state) ? state : state.update({}).state;
    await nextTask();
  }
}
