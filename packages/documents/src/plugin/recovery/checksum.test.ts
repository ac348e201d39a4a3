import { Text } from '@codemirror/state';
import { expect, test } from 'vitest';
import { atOnce } from '../../engine/in-slices.js';
import { checksumOf } from './checksum.js';

test('a checksum depends on the text alone, and an edit leaves little to read again', () => {
  let text = Text.of(Array.from({ length: 100_000 }, (_, index) => (index % 7 ? `line ${index} of the text` : '')));
  const firstSteps = [...checksumOf(text)].length;
  const sums = new Set([atOnce(checksumOf(text))]);
  for (const at of [0, 5, 700_001, 1_400_000]) {
    text = text.replace(at, at + 3, Text.of(['new', '', 'lines'.repeat(at % 9)]));
    expect([...checksumOf(text)].length).toBeLessThan(firstSteps / 4);
    sums.add(atOnce(checksumOf(text)));
    expect(atOnce(checksumOf(text))).toBe(atOnce(checksumOf(Text.of(text.toString().split('\n')))));
  }
  expect(sums.size).toBe(5);
});
