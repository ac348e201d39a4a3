import { diffArrays } from 'diff';

/** The index of a line in the old text, and that of the same line in the next. */
export type LinePair = readonly [old: number, next: number];

/** Past this, finding the fewest edits takes longer than it is worth. */
const mostLineEdits = 1000;

function byFewestEdits(old: string[], next: string[]): LinePair[] | undefined {
  const steps = diffArrays(old, next, { maxEditLength: mostLineEdits });
  if (!steps) return undefined;
  const pairs: LinePair[] = [];
  let [inOld, inNext] = [0, 0];
  for (const { added, removed, count } of steps) {
    if (removed) inOld += count;
    else if (added) inNext += count;
    else for (let left = count; left > 0; left--) pairs.push([inOld++, inNext++]);
  }
  return pairs;
}

/** Makes a function that tells how far from an index a line next occurs. The index must never go back. */
function distanceIn(lines: readonly string[]): (line: string, from: number) => number {
  const places = new Map<string, number[]>();
  for (let index = lines.length - 1; index >= 0; index--) {
    const line = lines[index]!;
    if (!places.get(line)?.push(index)) places.set(line, [index]);
  }
  return (line, from) => {
    const ahead = places.get(line) ?? [];
    while (ahead.length > 0 && ahead.at(-1)! < from) ahead.pop();
    return (ahead.at(-1) ?? Infinity) - from;
  };
}

/** Where two lines differ, skips the one that the other text is further from having. Takes linear time. */
function byNearest(old: readonly string[], next: readonly string[]): LinePair[] {
  const [distanceInOld, distanceInNext] = [distanceIn(old), distanceIn(next)];
  const pairs: LinePair[] = [];
  for (let inOld = 0, inNext = 0; inOld < old.length && inNext < next.length;) {
    if (old[inOld] === next[inNext]) pairs.push([inOld++, inNext++]);
    else {
      const [added, removed] = [distanceInNext(old[inOld]!, inNext), distanceInOld(next[inNext]!, inOld)];
      if (added >= removed) inOld++;
      if (removed >= added) inNext++;
    }
  }
  return pairs;
}

/** The lines that two texts share, in order. */
export const commonLines = (old: string[], next: string[]): LinePair[] =>
  byFewestEdits(old, next) ?? byNearest(old, next);
