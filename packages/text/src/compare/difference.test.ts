import fc from 'fast-check';
import { expect, test } from 'vitest';
import { difference } from './difference.js';

test('a difference turns one text into the other, and cannot be shortened at either end', () => {
  const texts = fc.string({ unit: fc.constantFrom('a', 'b'), maxLength: 6 });
  fc.assert(
    fc.property(texts, texts, (old, next) => {
      const { from, to, insert } = difference(old, next);
      expect(old.slice(0, from) + insert + old.slice(to)).toBe(next);
      if (from < to && insert) expect([old[from] === insert[0], old[to - 1] === insert.at(-1)]).toEqual([false, false]);
    }),
    { seed: 1 },
  );
});
