import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolveAlternatives } from '../index.js';

const second = { select: 2, total: 2 };

test.each([
  ['I see a ~@/pink/white/ elephant.', 'I see a white elephant.', 1],
  ['~@😀😁😀😂😀 ~@|a|~@/b/c/|', '😂 ~@/b/c/', 2],
  ['~@/a/b/c/', 'bc/', 1],
  ['~@\udc80a\udc80\ud83d\udc80\udc80', '\ud83d\udc80', 1],
])('%j resolves to %j', (source, text, resolved) => {
  expect(resolveAlternatives(source, second)).toEqual({ text, resolved, wellFormed: true });
});

test('a directive that the condition turns down passes through neither filter', () => {
  const { text, resolved } = resolveAlternatives('a #/b/c/ #/d// e', {
    ...second,
    head: '#',
    altFilter: (alternative) => alternative.toUpperCase(),
    outFilter: (outside) => `<${outside}>`,
    condition: (alternatives) => alternatives.join() === 'b,c',
  });
  expect([text, resolved]).toEqual(['<a >C< >#/d//< e>', 1]);
});

test('a malformed directive gives back the original text, and its place', () => {
  const text = '~@/a/b/\r\nsee ~@|pink|white';
  const message = 'zoo.txt:2:5: malformed directive "~@|pink|white": it has 1 of 2 alternatives; a "|" must end each';
  expect(resolveAlternatives(text, { ...second, sourceName: 'zoo.txt' })).toEqual({
    text,
    resolved: 0,
    wellFormed: false,
    malformed: { offset: 13, line: 2, column: 5, message },
  });
});

test.each([{ select: 0 }, { total: 1.5 }, { head: '' }])('%j is refused', (wrong) => {
  expect(() => resolveAlternatives('', { ...second, ...wrong })).toThrow(RangeError);
});

test('a text made of directives gives each of its variants back', () => {
  const words = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units) });
  const part = fc.record({
    outside: words('a', '/', '@', '😀'),
    delimiter: fc.constantFrom('/', '\n', '😀'),
    alternatives: fc.array(words('b', '~@', '😁'), { minLength: 3, maxLength: 3 }),
  });
  fc.assert(
    fc.property(fc.array(part), fc.nat(2), (parts, index) => {
      const source = parts.map((one) => [`${one.outside}~@`, ...one.alternatives, ''].join(one.delimiter)).join('');
      const text = parts.map(({ outside, alternatives }) => outside + alternatives[index]).join('');
      const result = resolveAlternatives(source, { select: index + 1, total: 3 });
      expect(result).toEqual({ text, resolved: parts.length, wellFormed: true });
    }),
    { seed: 1 },
  );
});
