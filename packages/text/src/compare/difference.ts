/** Replaces part of a text, by offsets in the text before any change. */
export interface Replacement {
  readonly from: number;
  readonly to: number;
  readonly insert: string;
}

/** How many UTF-16 units two strings share at their start, or with -1 at their end. */
export function sharedLength(a: string, b: string, direction: 1 | -1 = 1): number {
  const [inA, inB] = direction > 0 ? [0, 0] : [a.length - 1, b.length - 1];
  const most = Math.min(a.length, b.length);
  let count = 0;
  while (count < most && a.charCodeAt(inA + count * direction) === b.charCodeAt(inB + count * direction)) count++;
  return count;
}

/**
 * The shortest single change that turns `old` into `next`, so that cursors and marks around it stay. `offset` is where
 * `old` begins in its document.
 */
export function difference(old: string, next: string, offset = 0): Replacement {
  const start = sharedLength(old, next);
  const end = sharedLength(old.slice(start), next.slice(start), -1);
  return { from: offset + start, to: offset + old.length - end, insert: next.slice(start, next.length - end) };
}
