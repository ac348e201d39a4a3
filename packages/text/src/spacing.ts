/** Replaces part of a text, by offsets in the text before any change. */
export interface SpacingChange {
  readonly from: number;
  readonly to: number;
  readonly insert: string;
}

const isSpace = (code: number): boolean => code === 32 || code === 9 || code === 10;

function skipSpace(text: string, at: number): number {
  while (isSpace(text.charCodeAt(at))) at++;
  return at;
}

/** Changes one run of white space line by line, so that the line breaks that both have stay the old ones. */
function addRun(changes: SpacingChange[], from: number, old: string, next: string): void {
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
export function spacingChanges(old: string, next: string): SpacingChange[] {
  const changes: SpacingChange[] = [];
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
  let [oldEnd, nextEnd] = [old.length, next.length];
  while (oldEnd > inOld && nextEnd > inNext && old[oldEnd - 1] === next[nextEnd - 1])
    [oldEnd, nextEnd] = [oldEnd - 1, nextEnd - 1];
  return [...changes, { from: inOld, to: oldEnd, insert: next.slice(inNext, nextEnd) }];
}
