import type { EditorState } from '@codemirror/state';
import type { Tag } from '@shoal/xml/markup';
import { startTagOf, tagAt } from '../engine/tag-index.js';

/** The start tag that the cursor is in or next to. An end tag stands for its start tag. */
export function tagAtCursor(state: EditorState): Tag | undefined {
  const { from } = state.selection.main;
  const tags = [tagAt(state, from), tagAt(state, from - 1)].filter((tag) => tag !== undefined);
  return tags.find(({ kind }) => kind !== 'end') ?? (tags[0] && startTagOf(state, tags[0]));
}

/** The `#RGB` or `#RRGGBB` at the cursor, with or without its digits for opacity. */
export function colorAtCursor(state: EditorState): { from: number; text: string } | undefined {
  const { from: at } = state.selection.main;
  const start = Math.max(0, at - 16);
  const found = state
    .sliceDoc(start, at + 10)
    .matchAll(/(?<!&|href=["']?)#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})(?![\w-])/gi);
  return [...found]
    .map(({ 0: text, index }) => ({ from: start + index, text }))
    .find(({ from, text }) => from <= at && at <= from + text.length);
}
