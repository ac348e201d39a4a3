import type { Matches } from '../../engine/matching.js';
import type { Range } from '../../engine/scope.js';

export const noMatches: Matches = new Uint32Array();

export const countOf = (matches: Matches): number => matches.length / 2;

export const matchAt = (matches: Matches, index: number): Range => ({
  from: matches[2 * index]!,
  to: matches[2 * index + 1]!,
});

/** The index of the first match that starts at `offset` or later, which is the count if there is none. */
export function firstFrom(matches: Matches, offset: number): number {
  let [low, high] = [0, countOf(matches)];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (matches[2 * middle]! < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The index of the match that is exactly `range`, or -1. */
export function indexOfRange(matches: Matches, { from, to }: Range): number {
  const index = firstFrom(matches, from);
  return matches[2 * index] === from && matches[2 * index + 1] === to ? index : -1;
}

/** The index of the match after or before `range`. It is out of bounds if there is none. */
export function neighbourOf(matches: Matches, range: Range, direction: 1 | -1): number {
  const current = indexOfRange(matches, range);
  if (current >= 0) return current + direction;
  return firstFrom(matches, range.from) - (direction === 1 ? 0 : 1);
}
