import { spansOf } from '@shoal/highlight';
import { formatFault } from '@shoal/text';
import { expect, test } from 'vitest';
import { flaggedFrom } from './format-extensions.js';
import { checkLumina, lumina, luminaMeta } from '../index.js';

const fileOf = (rules: object[], meta = {}) =>
  `# A header\n# { "a": 1 }\n${JSON.stringify({ meta, format: {}, rules }, null, 1)}`;
const [red, green, blue] = ['#ff0000', '#00ff00', '#0000ff'];
const comment = { regex_start: '/\\*', regex_end: '\\*/', foreground: green };

function paint(file: object[] | string, text: string) {
  const { parser } = lumina(typeof file === 'string' ? file : fileOf(file)).language;
  return spansOf(parser.parse(text)).map(
    ({ from, to, ...look }) => `${text.slice(from, to)}: ${Object.values(look).join(' ')}`,
  );
}

test('colours are named, rgb or hex, and weights and italics come with them', () => {
  const rules = [
    { words: ['a'], foreground: 'colors/keyword', background: ' rgb( 1, 2,3) ' },
    { words: ['b'], foreground: '#F80', font_weight: 'light' },
    { words: ['c'], background: '#80102030', font_weight: 'bold', font_style: 'italic' },
    { words: ['d'], foreground: 'red', font_weight: 'Bold' },
  ];
  expect(spansOf(lumina(fileOf(rules)).language.parser.parse('a b c d'))).toEqual([
    { from: 0, to: 1, color: 'colors/keyword', background: '#010203' },
    { from: 2, to: 3, color: '#ff8800', light: true },
    { from: 4, to: 5, background: '#102030', bold: true, italic: true },
  ]);
});

test('a match is painted whole if its first character is free, and skipped otherwise', () => {
  const rules = [
    { regex: '//.*', foreground: green },
    { regex: '"[^"]*"', foreground: red },
  ];
  expect(paint(rules, 'f("a//b"); y\n// "c"')).toEqual([`"a//b": ${red}`, `); y: ${green}`, `// "c": ${green}`]);
});

test('a rule without a style frees its text, and one of normal weight does not', () => {
  const rules = [
    { regex: '1', foreground: red },
    { regex: 'a1' },
    { regex: 'b', font_weight: 'normal' },
    { regex: '\\w', foreground: blue },
  ];
  expect(paint(rules, 'a1 b 1')).toEqual([`a1: ${blue}`, `1: ${red}`]);
});

test('words are exact text between word boundaries', () => {
  expect(paint([{ words: ['a.c', 'if', '@at'], foreground: red }], 'abc a.c iffy @at x@at')).toEqual([
    `a.c: ${red}`,
    `@at: ${red}`,
  ]);
});

test('a region ends with its end, and rules and further regions apply after it', () => {
  const painted = paint([comment, { words: ['int'], foreground: blue }], '/*/ int */ int /* a\nint */ int');
  expect(painted).toEqual([
    `/*/ int */: ${green}`,
    `int: ${blue}`,
    `/* a: ${green}`,
    `int */: ${green}`,
    `int: ${blue}`,
  ]);
});

test('the leftmost start on free text opens a region, after all single-line rules', () => {
  const rules = [
    { regex_start: '<', regex_end: '>', foreground: blue },
    comment,
    { regex: '"[^"]*"', foreground: red },
  ];
  expect(paint(rules, '"/*" /* <\n*/')).toEqual([`"/*": ${red}`, `/* <: ${green}`, `*/: ${green}`]);
});

test('a region with an invalid end never closes, and empty matches move on', () => {
  const rules = [
    { regex: 'x*', foreground: red },
    { regex_start: '^', regex_end: '' },
    { ...comment, regex_end: '(' },
  ];
  expect(paint(rules, 'axa /*\n(')).toEqual([`x: ${red}`, `/*: ${green}`, `(: ${green}`]);
});

test.each([
  '(a+)+b',
  '(a|a)*b',
  '(a*)*\\1b',
  '(?=(a+)+b)',
  '.*.*.*.*.*.*b',
  '((a{1,9}){1,9}){1,9}b',
  `${'a?'.repeat(40)}a{40}b`,
])('%s cannot hang, and the other rules still work', (regex) => {
  const text = `${'a'.repeat(60)}!\n${'a'.repeat(250_000)}!`;
  expect(
    paint(
      [
        { regex, foreground: red },
        { regex: '!', foreground: blue },
      ],
      text,
    ),
  ).toEqual([`!: ${blue}`, `!: ${blue}`]);
});

test('a region carries on across the parts of an overlong line', () => {
  const text = `/* ${'x '.repeat(150_000)}*/ y`;
  const spans = spansOf(lumina(fileOf([comment, { regex: '^x|y$', foreground: red }])).language.parser.parse(text));
  expect(spans.map(({ from, to }) => [from, to])).toEqual([
    [0, text.length - 2],
    [text.length - 1, text.length],
  ]);
});

test('a byte order mark, CRLF and unknown JSON escapes are accepted', () => {
  const file = `\ufeff${fileOf([{ regex: 'w', foreground: red }])
    .replace('"w"', '"\\w"')
    .replaceAll('\n', '\r\n')}`;
  expect(paint(file, 'a w')).toEqual([`w: ${red}`]);
});

test('suffixes are compared with case and shadow the file regex; first lines are simplified', () => {
  const listed = luminaMeta(
    fileOf([], {
      file_suffix: ['c', 'Makefile'],
      file_regex: '.',
      first_line_match: ['#! a b'],
      first_line_regex: '.',
    }),
  );
  expect(['x.c', 'x.C', 'Makefile', 'xc'].map(listed.matchesName)).toEqual([true, false, true, false]);
  expect([' #!  a\tb ', '#! a'].map(listed.matchesFirstLine)).toEqual([true, false]);
  const searched = luminaMeta(fileOf([], { file_regex: '^rc\\.|(a+)+b', first_line_regex: '#!.+lua' }));
  expect(['rc.conf', 'a'.repeat(200)].map(searched.matchesName)).toEqual([true, false]);
  expect(searched.matchesFirstLine('#!/bin/lua5')).toBe(true);
});

test.each([
  ['abcdefg', 6, false, 6],
  ['abcdef', 6, false, 6],
  ['abc\tx', 6, false, 3],
  ['a', 0, false, 0],
  ['a \t', Infinity, true, 1],
  ['  ', Infinity, true, 0],
])('%j with %d columns, trailing space %s, is flagged from %i', (line, columns, flagsTrailingSpace, wanted) => {
  expect(flaggedFrom(line, { columns, flagsTrailingSpace, tabWidth: 4, lineWrap: undefined, monospace: false })).toBe(
    wanted,
  );
});

test.each([
  ['#\n{"meta": {}, "format": {},\n "rules": [1,]}', 'f:3:14: expected a value, but found "]"'],
  ['{"meta": {}, "rules": []}', 'f:1:1: the key "format" is missing'],
  ['{"meta": {}, "format": {}, "rules": [\n {"regex": "a*?"}]}', 'f:2:12: "regex" never matches: Qt has no lazy'],
  ['{"meta": {}, "rules": [], "format": {\n"tab_width": "4"}}', 'f:2:14: "tab_width" must be a number'],
  ['', 'f:1:1: expected a value, but the file ends'],
  [`{"a": ${'['.repeat(100_000)}`, 'nested more than 64 deep'],
])('fault %# has its line and column', (text, message) => {
  expect(checkLumina(text, { path: 'f' }).map(formatFault)).toEqual([expect.stringContaining(message)]);
});
