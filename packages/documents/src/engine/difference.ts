import type { ChangeSpec, Text } from '@codemirror/state';
import { sharedLength } from '@shoal/text/compare';

/** How many characters two texts share at their start, or with -1 at their end. It copies neither. */
function sharedByTexts(a: Text, b: Text, direction: 1 | -1): number {
  const [left, right] = [a.iter(direction), b.iter(direction)];
  let shared = 0;
  while (!left.next().done && !right.next().done) {
    if (left.value !== right.value) return shared + sharedLength(left.value, right.value, direction);
    shared += left.value.length;
  }
  return shared;
}

/** Replaces only the range that differs, so that cursors and folds around it stay. */
export function difference(from: Text, to: Text): ChangeSpec {
  const start = sharedByTexts(from, to, 1);
  const end = Math.min(sharedByTexts(from, to, -1), from.length - start, to.length - start);
  return { from: start, to: from.length - end, insert: to.slice(start, to.length - end) };
}
