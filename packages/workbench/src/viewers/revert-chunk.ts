import type { Chunk } from '@codemirror/merge';
import type { ChangeSpec, Text } from '@codemirror/state';

/**
 * The changes that give one difference the text of `original`. They are made from the chunk's own changes, since its
 * lines leave out a blank line that was added next to another.
 */
export function revertOf({ changes, fromA, fromB }: Chunk, original: Text): ChangeSpec {
  return changes.map((change) => ({
    from: fromB + change.fromB,
    to: fromB + change.toB,
    insert: original.slice(fromA + change.fromA, fromA + change.toA),
  }));
}
