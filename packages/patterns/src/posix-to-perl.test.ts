import { expect, test } from 'vitest';
import { compilePattern, posixToPerl } from './index.js';

const matchesOf = (text: string, ...pattern: Parameters<typeof compilePattern>) =>
  Array.from(text.matchAll(compilePattern(...pattern).regExp), (match) => [match.index, ...match]);

test.each([
  ['^a|b$', 'ab\nab\n'],
  ['a.b', 'a\nb'],
  ['[\\n]+[^]\\]', 'n\\x\n]'],
  ['<(b|br|body)', '<b><br><body>'],
  ['a|ab|abc', 'abcab'],
  ['5|5%', '5%'],
  ['\\<a|a\\>', 'aa baab'],
  ['[[:digit:][.-.]]\\.(x(y|yz))', '1.xyz -.xy'],
])('the POSIX pattern %s matches the same as its Perl spelling', (pattern, text) => {
  const expected = matchesOf(text, pattern, { syntax: 'posix' });
  expect(expected).not.toEqual([]);
  expect(matchesOf(text, posixToPerl(pattern), { multiline: true })).toEqual(expected);
});

test('a pattern for single lines keeps its anchors and dots, and one with placeholders its order', () => {
  expect(posixToPerl('^(warn|warning)(.*)$', { singleLine: true })).toBe('^(warning|warn)(.*)$');
  expect(posixToPerl('%0|word', { placeholders: true })).toBe('(?s)%0|word');
});
