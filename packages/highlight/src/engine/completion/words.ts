import type { CompletionContext } from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import { highlightTree, tagHighlighter, tags } from '@lezer/highlight';
import type { RankedResult } from './merge.js';

/** How far on each side of the cursor words are looked for. */
const reach = 50_000;

const textStyles = tagHighlighter([{ tag: [tags.comment, tags.string], class: 'text' }]);

/** Plain text, markup, comments and strings hold sentences, where a list that opens by itself is in the way. */
function isProse(state: EditorState, position: number): boolean {
  const [comments] = state.languageDataAt<{ block?: { open: string } } | undefined>('commentTokens', position);
  let isText = !comments || comments.block?.open === '<!--';
  if (!isText) highlightTree(syntaxTree(state), textStyles, () => (isText = true), position - 1, position);
  return isText;
}

/** Completes the words near the cursor: in code from the first letter, and in prose when the user asks. */
export function completeWords(context: CompletionContext): RankedResult | null {
  const { state, pos, explicit } = context;
  const typed = context.matchBefore(/[\p{L}_][\p{L}\d_]*/u);
  if (!explicit && (!typed || /[\d#]/.test(state.sliceDoc(typed.from - 1, typed.from)) || isProse(state, pos)))
    return null;
  const from = typed?.from ?? pos;
  const start = Math.max(0, pos - reach);
  const words = new Set<string>();
  for (const { 0: word, index } of state.sliceDoc(start, pos + reach).matchAll(/[\p{L}\d_]{3,}/gu))
    if (start + index !== from && word.length <= 80 && !/^\d/.test(word)) words.add(word);
  const options = Array.from(words, (label) => ({ label, type: 'text' }));
  return { from, options, validFor: /^[\p{L}\d_]+$/u, quality: 0 };
}
