import type { Chunk } from '@codemirror/merge';
import type { ChangeSpec, Text } from '@codemirror/state';

/** The change that gives one difference in `changed` the lines of `original`. */
export function revertOf({ fromA, toA, endA, fromB, toB }: Chunk, original: Text, changed: Text): ChangeSpec {
  // A chunk ends after its last line break, and so one past the end of a text, whose last line has none.
  const lines = original.sliceString(fromA, endA);
  const insert = fromA < toA && toB <= changed.length ? `${lines}\n` : lines;
  return { from: fromB, to: Math.min(toB, changed.length), insert };
}
