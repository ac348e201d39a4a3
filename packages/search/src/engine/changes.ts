import { ChangeSet, Text } from '@codemirror/state';
import { insertAt, type Edits, type Piece } from './matching.js';

interface Change {
  from: number;
  to: number;
  insert: string;
}

const manyEdits = 5000;
const longestGap = 2000;
/** The parts of a run this long are garbage before V8's collector has copied them. One endless run takes twice the time. */
const longestRun = 400_000;

/** Leaves out what a replacement keeps at either end, so that cursors, folds and line ends in it stay as they are. */
export function trimmed({ from: offset, text }: Piece, from: number, to: number, insert: string): Change {
  let start = 0;
  let end = insert.length;
  for (; from < to && start < end && text[from - offset] === insert[start]; start++) from++;
  for (; from < to && start < end && text[to - offset - 1] === insert[end - 1]; end--) to--;
  return { from, to, insert: insert.slice(start, end) };
}

/**
 * CodeMirror rebuilds its tree of lines for each change, so a great many are joined into runs, with the text between
 * them. No run takes in one of the `cursors`, which are in order. Without them, nothing is joined.
 */
export function changesOf(doc: Text, pieces: readonly Piece[], edits: Edits, cursors?: readonly number[]): ChangeSet {
  const { count, matches } = edits;
  const stops = count > manyEdits ? cursors : undefined;
  const changes: Change[] = [];
  let index = 0;
  let stop = 0;
  for (const piece of pieces) {
    const end = piece.from + piece.text.length;
    while (index < count && matches[2 * index + 1]! <= end) {
      const from = matches[2 * index]!;
      let to = matches[2 * index + 1]!;
      let insert = insertAt(edits, index++);
      if (stops) {
        while (stop < stops.length && stops[stop]! < from) stop++;
        const limit = Math.min(end + 1, from + longestRun, stops[stop] ?? Infinity);
        for (; index < count && matches[2 * index + 1]! < limit; index++) {
          const next = matches[2 * index]!;
          if (next - to > longestGap) break;
          insert += piece.text.slice(to - piece.from, next - piece.from) + insertAt(edits, index);
          to = matches[2 * index + 1]!;
        }
      }
      const change = trimmed(piece, from, to, insert);
      if (change.from < change.to || change.insert !== '') changes.push(change);
    }
  }
  const specs = changes.map((change) => ({ ...change, insert: Text.of(change.insert.split('\n')) }));
  return ChangeSet.of(specs, doc.length);
}
