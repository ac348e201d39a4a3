import { difference, type Replacement } from './difference.js';

const isSpace = (code: number): boolean => code === 32 || code === 9 || code === 10;

function skipSpace(text: string, at: number): number {
  while (isSpace(text.charCodeAt(at))) at++;
  return at;
}

/** Changes one run of white space line by line, so that the line breaks that both have stay the old ones. */
function addRun(changes: Replacement[], from: number, old: string, next: string): void {
  const [oldLines, nextLines] = [old.split('\n'), next.split('\n')];
  const last = Math.min(oldLines.length, nextLines.length) - 1;
  for (let line = 0; line <= last; line++) {
    const removed = line < last ? oldLines[line]! : oldLines.slice(last).join('\n');
    const insert = line < last ? nextLines[line]! : nextLines.slice(last).join('\n');
    if (removed !== insert) changes.push({ from, to: from + removed.length, insert });
    from += removed.length + 1;
  }
}

/**
 * The changes that turn `old` into `next`, in linear time. As far as the two differ only in spaces, tabs and line breaks,
 * the changes touch nothing else, so cursors and marks keep their places. From the first other difference to the last,
 * there is one change.
 */
export function spacingChanges(old: string, next: string): Replacement[] {
  const changes: Replacement[] = [];
  let [inOld, inNext] = [0, 0];
  for (;;) {
    const [oldEnd, nextEnd] = [skipSpace(old, inOld), skipSpace(next, inNext)];
    if (oldEnd > inOld || nextEnd > inNext) {
      const [removed, insert] = [old.slice(inOld, oldEnd), next.slice(inNext, nextEnd)];
      if (removed !== insert) addRun(changes, inOld, removed, insert);
    }
    [inOld, inNext] = [oldEnd, nextEnd];
    if (inOld === old.length && inNext === next.length) return changes;
    if (old[inOld] !== next[inNext]) break;
    inOld++;
    inNext++;
  }
  return [...changes, difference(old.slice(inOld), next.slice(inNext), inOld)];
}
