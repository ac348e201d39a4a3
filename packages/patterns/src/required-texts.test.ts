import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compilePattern } from './pattern.js';

test.each([
  [String.raw`\bcod\w+ herring`, [' herring']],
  ['(cod|ling)s?', ['cod', 'ling']],
  ['café', ['caf']],
  ['(?i)haddocks', ['haddoc']],
  ['cod|\\d', undefined],
  ['(cod)*(?!ling)', undefined],
])('%s requires %j', (pattern, texts) => {
  expect(compilePattern(pattern).requiredTexts?.()?.texts).toEqual(texts);
});

test('every match holds one of the required texts', () => {
  const parts = fc.constantFrom('a', 'b', 'k', 'S', 'é', '|', 'a?', 'b+', '(ab|k)', '(?:ba)*', '(?i)', '(?!a)', '.');
  const text = fc.string({ unit: fc.constantFrom(...'abABkKsSé\u212a\u017f'.split('')), maxLength: 30 });
  const property = fc.property(fc.array(parts, { maxLength: 5 }), text, (source, text) => {
    const pattern = compilePattern(source.join(''));
    const required = pattern.requiredTexts?.();
    if (!required) return;
    for (const [match] of text.matchAll(pattern.regExp))
      expect(match).toMatch(new RegExp(required.texts.join('|'), required.ignoreCase ? 'i' : ''));
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});
