// A text's checksum is the number that has its UTF-16 units, each plus one, as digits to `base`, modulo 2^32. That of two
// texts in a row follows from theirs, so after an edit only the changed branches of CodeMirror's tree are read again.
import type { Text } from '@codemirror/state';
import type { Work } from '../../engine/in-slices.js';

const base = 0x9e_37_79_b3;
const lineBreak = 10;
/** A branch up to this length is read as one string. */
const longestPiece = 65_536;
const known = new WeakMap<Text, number>();

const withUnit = (sum: number, unit: number): number => (Math.imul(sum, base) + unit + 1) | 0;

/** The checksum of a text, moved up to make room for `count` more units. */
function shifted(sum: number, count: number): number {
  for (let factor = base; count > 0; count >>>= 1, factor = Math.imul(factor, factor))
    if (count & 1) sum = Math.imul(sum, factor);
  return sum;
}

function sumOfUnits(text: string): number {
  let sum = 0;
  for (let at = 0; at < text.length; at++) sum = withUnit(sum, text.charCodeAt(at));
  return sum;
}

export function* checksumOf(text: Text): Work<number> {
  if (known.has(text)) return known.get(text)!;
  let sum = 0;
  if (text.length <= longestPiece || !text.children) sum = sumOfUnits(text.toString());
  else {
    for (const [index, child] of text.children.entries()) {
      const before = index === 0 ? 0 : shifted(withUnit(sum, lineBreak), child.length);
      sum = (before + (yield* checksumOf(child))) | 0;
    }
  }
  known.set(text, sum);
  yield;
  return sum;
}
