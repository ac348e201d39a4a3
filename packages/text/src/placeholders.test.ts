import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expandPlaceholders, splitPlaceholders } from './placeholders.js';

test.each([
  ['%0-%1', 'a-b'],
  ['%10', 'b0'],
  ['100%%', '100%'],
  ['%%0', '%0'],
  ['20%" x', '20 x'],
  ['%7|%😀|%\n', '||'],
  ['50%', '50%'],
])('%j expands to %j', (template, expected) => {
  expect(expandPlaceholders(template, ['a', 'b'])).toBe(expected);
});

test('values may be named, be numbers, and replace the percent sign', () => {
  expect(expandPlaceholders('%t %w%%', { t: 'a.png', w: 0, '%': '' })).toBe('a.png 0');
});

test('placeholders without a value can be kept', () => {
  expect(expandPlaceholders('date +%Y %f', { f: 'x' }, { unknown: 'keep' })).toBe('date +%Y x');
});

const templates = fc.string({ unit: fc.constantFrom('%', '0', '1', 'x', '$', '&', '\n', '😀') });

test('a value is never expanded again', () => {
  const property = fc.property(templates, (value) => expandPlaceholders('<%0>', [value, 'no']) === `<${value}>`);
  expect(fc.check(property, { seed: 1 }).counterexample).toBeNull();
});

test('the parts of a template make it up again, and know their places', () => {
  fc.assert(
    fc.property(templates, (template) => {
      let rebuilt = '';
      for (const part of splitPlaceholders(template)) {
        if (typeof part !== 'string') expect(part.from).toBe(rebuilt.length);
        rebuilt += typeof part === 'string' ? part : `%${part.name}`;
      }
      expect(rebuilt).toBe(template);
    }),
    { seed: 1 },
  );
});
