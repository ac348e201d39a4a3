import type { EditorState } from '@codemirror/state';
import type { Tag } from '@shoal/xml/markup';
import { startTagOf, tagAt } from '../engine/tag-index.js';

/** The start tag that the cursor is in or next to. An end tag stands for its start tag. */
export function tagAtCursor(state: EditorState): Tag | undefined {
  const { from } = state.selection.main;
  const tags = [tagAt(state, from), tagAt(state, from - 1)].filter((tag) => tag !== undefined);
  return tags.find(({ kind }) => kind !== 'end') ?? (tags[0] && startTagOf(state, tags[0]));
}

/** Where the `#RRGGBB` at the cursor starts. */
export function colorAtCursor(state: EditorState): number | undefined {
  const { from } = state.selection.main;
  const start = Math.max(0, from - 8);
  const offsets = [...state.sliceDoc(start, from + 8).matchAll(/(?<!&)#[\da-f]{6}(?![\w-])/gi)].map(
    ({ index }) => start + index,
  );
  return offsets.find((at) => at <= from && from <= at + 7);
}
