import { applyPatch } from 'diff';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { replaceText } from '../matching.js';
import { findInFile } from './findings.js';
import type { Output } from './request.js';

const find = (text: string, search: string, output: Output) =>
  findInFile([{ from: 0, text }], { search, syntax: 'perl' }, output, 'a.txt');

test('a diff turns the text into the replaced one, wherever matches begin and end', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', '\n', 'c\n', 'c\nd\ne\nf\n'), maxLength: 25 });
  const search = fc.constantFrom('a', 'a\\n', '\\na', '\\n', '^', '$', 'a[^b]*b', '\\z', 'b*');
  const replacement = fc.constantFrom('', 'x', '\\n', 'x\\n', '\\0\\0', '\\0');
  const property = fc.property(text, search, replacement, (text, search, replacement) => {
    const { report } = find(text, search, { kind: 'diff', replacement });
    const expected = replaceText(text, { search, replacement, syntax: 'perl' }).text;
    expect(report ? applyPatch(text, report) : text).toBe(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test('a diff has three lines around a change, and leaves out the rest', () => {
  expect(find('1\n2\n3\n4\ncod\n6\n', 'cod\\n', { kind: 'diff', replacement: '' }).report).toBe(
    '--- a.txt\n+++ a.txt\n@@ -2,5 +2,4 @@\n 2\n 3\n 4\n-cod\n 6\n',
  );
});

test('all hits are counted, and the first are given with their places', () => {
  expect(find('a\nthe cod\nand cod', 'cod\\s?', { kind: 'hits', most: 1 })).toEqual({
    count: 2,
    hits: [{ line: 2, column: 5, length: 4, before: 'the ', matched: 'cod', after: '' }],
  });
});

test('of a minified line only whole characters around the match are printed', () => {
  const { report } = find(`${'🐟'.repeat(6000)} cod ${'🐟'.repeat(6000)}`, 'cod', { kind: 'lines' });
  expect(report).toBe(`a.txt:1:12002: …${'🐟'.repeat(20)} cod ${'🐟'.repeat(50)}…\n`);
});
