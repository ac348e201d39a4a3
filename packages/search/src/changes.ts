import { ChangeSet, type Text } from '@codemirror/state';
import type { Edits, Piece } from './matching.js';

/** Leaves out what a replacement keeps at either end, so that cursors, folds and line ends in it stay as they are. */
export function changesOf(doc: Text, pieces: readonly Piece[], { matches, inserts }: Edits): ChangeSet {
  const changes = [];
  let index = 0;
  for (const { from: offset, text } of pieces) {
    for (; index < inserts.length && matches[2 * index + 1]! <= offset + text.length; index++) {
      const insert = inserts[index]!;
      let [from, to, start, end] = [matches[2 * index]! - offset, matches[2 * index + 1]! - offset, 0, insert.length];
      for (; from < to && start < end && text[from] === insert[start]; start++) from++;
      for (; from < to && start < end && text[to - 1] === insert[end - 1] && insert[end - 2] !== '\r'; end--) to--;
      if (from < to || start < end)
        changes.push({ from: offset + from, to: offset + to, insert: insert.slice(start, end) });
    }
  }
  return ChangeSet.of(changes, doc.length);
}
