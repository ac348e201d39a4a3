import { ChangeSet, Text } from '@codemirror/state';
import type { Edits, Piece } from './matching.js';

interface Change {
  from: number;
  to: number;
  insert: string;
}

const manyEdits = 5000;
const longestRun = 4000;

/** Leaves out what a replacement keeps at either end, so that cursors, folds and line ends in it stay as they are. */
function trimmed({ from: offset, text }: Piece, from: number, to: number, insert: string): Change {
  if (insert.includes('\r')) insert = insert.replace(/\r\n?/g, '\n');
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
  const { matches, inserts } = edits;
  const stops = inserts.length > manyEdits ? cursors : undefined;
  const changes: Change[] = [];
  let index = 0;
  let stop = 0;
  for (const piece of pieces) {
    let run: Change | undefined;
    for (; index < inserts.length && matches[2 * index + 1]! <= piece.from + piece.text.length; index++) {
      const change = trimmed(piece, matches[2 * index]!, matches[2 * index + 1]!, inserts[index]!);
      if (change.from === change.to && change.insert === '') continue;
      while (run && stops && stop < stops.length && stops[stop]! < run.from) stop++;
      if (run && stops && change.to < Math.min(run.from + longestRun, stops[stop] ?? Infinity)) {
        run.insert += piece.text.slice(run.to - piece.from, change.from - piece.from) + change.insert;
        run.to = change.to;
      } else changes.push((run = change));
    }
  }
  const specs = changes.map((change) => ({ ...change, insert: Text.of(change.insert.split('\n')) }));
  return ChangeSet.of(specs, doc.length);
}
