import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fieldNumber, readFieldLines, writeFieldLine } from './field-lines.js';

test.each([
  ['a::', ['a', '']],
  ['a:b', ['a', 'b']],
  ['a: b :  ', ['a', ' b ']],
  [String.raw`\:\n\t\\t:`, [':\n\t\\t']],
  ['\\b\\/:x\\', ['\\b\\/', 'x\\']],
  ['', []],
])('the value %j has the fields %j', (value, fields) => {
  expect(readFieldLines(`key: ${value}`)[0]?.fields).toEqual(fields);
});

test('lines know their numbers, and keys ignore case and indentation', () => {
  expect(readFieldLines('\r\n# a note\r\n  Browsers: a:b:\rwidth: 12 \n')).toEqual([
    { key: 'browsers', fields: ['a', 'b'], value: 'a:b:', line: 3 },
    { key: 'width', fields: ['12'], value: '12', line: 4 },
  ]);
});

test('what is written reads back', () => {
  const field = fc.string({ unit: fc.constantFrom(':', '\\', 'n', 't', '\n', '\t', ' ', '\f', '\u2028', 'é') });
  fc.assert(
    fc.property(fc.array(field), (rest) => {
      expect(readFieldLines(writeFieldLine('key', ['/', ...rest]))[0]?.fields).toEqual(['/', ...rest]);
    }),
    { seed: 1 },
  );
});

test('a number is the leading digits of its field', () => {
  expect(['12x', ' -1', 'x', '', undefined].map(fieldNumber)).toEqual([12, -1, 0, 0, 0]);
});
