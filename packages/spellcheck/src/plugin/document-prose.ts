import { ensureSyntaxTree, language, syntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import type { SpelledFile, SpellingFilter } from './filters.js';
import { plainProse } from '../engine/prose/language-prose.js';
import { markupProse, templateProse } from '../engine/prose/markup-prose.js';
import type { Prose } from '../engine/prose/prose.js';

const parsingSlice = 20;
/** The parse has to pass the margin that words are read with. */
const parsingMargin = 1000;

/** Files that are known by their ending or by the name of their language, whichever highlighter reads them. */
const knownKinds = [
  { prose: templateProse, language: /^(php|asp$|jsp$|wordpress)/i, name: /\.(php\d?|phtml|asp|jsp)$/i },
  { prose: markupProse, language: /html|^(xml|svg)$/i, name: /\.([sx]?html?|xml|svg)$/i },
  { prose: plainProse, language: /^(plain )?text$/i, name: /(?<!CMakeLists)\.txt$/i },
];

/** The filter for a file, or `undefined` if its language decides. */
export function filterFor(file: SpelledFile, contributed: readonly SpellingFilter[]): Prose | undefined {
  return (
    contributed.find((filter) => filter.claims(file)) ??
    knownKinds.find((kind) => kind.language.test(file.language ?? '') || kind.name.test(file.name))?.prose
  );
}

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
