import type { ChangeSpec } from '@codemirror/state';
import { commonLines } from './common-lines.js';

interface Change {
  readonly from: number;
  readonly to: number;
  readonly insert: string;
}

/** Past this, applying small changes takes longer than it is worth. */
const mostChanges = 10_000;
const blockSize = 1024;

/** One change for the stretch that differs, or none. */
function narrowed(old: string, next: string, offset: number): Change[] {
  if (old === next) return [];
  const shortest = Math.min(old.length, next.length);
  let start = 0;
  let end = 0;
  for (const step of [blockSize, 1]) {
    while (start + step <= shortest && old.slice(start, start + step) === next.slice(start, start + step))
      start += step;
  }
  const tail = (text: string, step: number): string => text.slice(text.length - end - step, text.length - end);
  for (const step of [blockSize, 1]) {
    while (start + end + step <= shortest && tail(old, step) === tail(next, step)) end += step;
  }
  return [{ from: offset + start, to: offset + old.length - end, insert: next.slice(start, next.length - end) }];
}

/** Lines that end in their line break, but for the last. */
const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

function hasFewLines(text: string): boolean {
  let at = -1;
  for (let count = 0; count < 10 * mostChanges; count++) if ((at = text.indexOf('\n', at + 1)) < 0) return true;
  return false;
}

function changesByLine(old: string, next: string, offset: number): Change[] {
  const [oldLines, nextLines] = [linesOf(old), linesOf(next)];
  const changes: Change[] = [];
  let [at, inOld, inNext] = [offset, 0, 0];
  function replace(oldEnd: number, nextEnd: number): void {
    const removed = oldLines.slice(inOld, oldEnd).join('');
    changes.push(...narrowed(removed, nextLines.slice(inNext, nextEnd).join(''), at));
    [at, inOld, inNext] = [at + removed.length, oldEnd, nextEnd];
  }
  for (const [oldEnd, nextEnd] of [...commonLines(oldLines, nextLines), [oldLines.length, nextLines.length]]) {
    while (inOld < oldEnd && inNext < nextEnd) replace(inOld + 1, inNext + 1);
    if (inOld < oldEnd || inNext < nextEnd) replace(oldEnd, nextEnd);
    at += oldLines[inOld++]?.length ?? 0;
    inNext++;
  }
  return changes;
}

/**
 * Small changes that turn `old`, at `offset`, into `next`, so that the rest keeps its folds, marks and line ends.
 * A great many become one, unless they are to be kept `apart`.
 */
export function textChanges(
  old: string,
  next: string,
  offset: number,
  { apart }: { apart?: boolean } = {},
): ChangeSpec[] {
  return narrowed(old, next, 0).flatMap(({ from, to, insert }) => {
    const whole = { from: offset + from, to: offset + to, insert };
    const removed = old.slice(from, to);
    if (!apart && !(hasFewLines(removed) && hasFewLines(insert))) return whole;
    const changes = changesByLine(removed, insert, whole.from);
    return apart || changes.length <= mostChanges ? changes : whole;
  });
}
