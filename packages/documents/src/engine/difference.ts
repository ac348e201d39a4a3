import type { ChangeSpec, Text } from '@codemirror/state';

/** How many characters two texts share at their start, or with -1 at their end. It copies neither. */
function sharedLength(a: Text, b: Text, direction: 1 | -1): number {
  const [left, right] = [a.iter(direction), b.iter(direction)];
  let shared = 0;
  while (!left.next().done && !right.next().done) {
    const [one, other] = [left.value, right.value];
    if (one === other) {
      shared += one.length;
      continue;
    }
    const at = (piece: string, index: number): string | undefined =>
      piece[direction > 0 ? index : piece.length - 1 - index];
    let index = 0;
    while (at(one, index) === at(other, index)) index++;
    return shared + index;
  }
  return shared;
}

/** Replaces only the range that differs, so that cursors and folds around it stay. */
export function difference(from: Text, to: Text): ChangeSpec {
  const start = sharedLength(from, to, 1);
  const end = Math.min(sharedLength(from, to, -1), from.length - start, to.length - start);
  return { from: start, to: from.length - end, insert: to.slice(start, to.length - end) };
}
