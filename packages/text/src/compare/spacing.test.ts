import fc from 'fast-check';
import { expect, test } from 'vitest';
import { spacingChanges } from './spacing.js';

const texts = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '\t', '\n'), maxLength: 20 });

test('the changes turn any text into any other, and touch only white space if nothing else differs', () => {
  const property = fc.property(texts, texts, (old, next) => {
    const changes = spacingChanges(old, next);
    const result = changes.reduceRight(
      (text, { from, to, insert }) => text.slice(0, from) + insert + text.slice(to),
      old,
    );
    expect(result).toBe(next);
    const touched = changes.map(({ from, to, insert }) => old.slice(from, to) + insert).join('');
    expect(touched.trim() === '').toBe(old.replace(/\s/g, '') === next.replace(/\s/g, ''));
  });
  fc.assert(property, { seed: 17, numRuns: 2000 });
});

test('a line break that stays is not replaced', () => {
  expect(spacingChanges('a \n b', 'a\n\tb')).toEqual([
    { from: 1, to: 2, insert: '' },
    { from: 3, to: 4, insert: '\t' },
  ]);
});
