import { Text } from '@codemirror/state';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { configFor, parseConfig } from './config.js';
import { matchesGlob } from './glob.js';
import { tidyingChanges } from './tidy.js';

test.each([
  ['*.js', ['a.js', 'lib/a.js', '.js'], ['a.json', 'a.js/b']],
  ['lib/*.js', ['lib/a.js'], ['x/lib/a.js', 'lib/x/a.js']],
  ['/a.js', ['a.js'], ['lib/a.js']],
  ['lib/**.js', ['lib/a.js', 'lib/x/a.js'], ['a.js']],
  ['a/**/b', ['a/b', 'a/x/y/b'], ['a/xb']],
  ['*.{js,{c,h}pp,}', ['a.js', 'a.hpp', 'a.'], ['a.pp']],
  ['{one}.txt', ['{one}.txt'], ['one.txt']],
  ['[a-c]?[!x].txt', ['b😀y.txt'], ['d1y.txt', 'b1x.txt', 'b/y.txt']],
  ['v{3..120}0', ['v30', 'v1200'], ['v20', 'v1210', 'v030']],
  [String.raw`a\*[b`, ['a*[b'], ['ax[b']],
])('the glob %s', (glob, fitting, others) => {
  expect([...fitting, ...others].filter((path) => matchesGlob(glob, path))).toEqual(fitting);
});

test('a glob that would make a regular expression backtrack for ever is answered', () => {
  expect(matchesGlob(`${'{*,a}*'.repeat(100)}b`, 'a'.repeat(200))).toBe(false);
});

test('any text is a glob, and a name with each character escaped matches itself', () => {
  const name = fc.string({ unit: fc.constantFrom(...'a{}[],.*?!-\\1é'.split('')), minLength: 1 });
  const property = fc.property(name, (text) => {
    matchesGlob(text, 'a');
    expect(matchesGlob(text.replace(/./g, '\\$&'), text)).toBe(true);
  });
  fc.assert(property, { seed: 18 });
});

test('the nearer file and the later section win, up to the root, and unset takes a value back', () => {
  const configs = [
    parseConfig('[*.css]\r\nINDENT_SIZE = 2\r\nend_of_line = unset\r\n; charset = latin1', '/a/b'),
    parseConfig(
      'root = true\n[*]\nindent_style = space\ntab_width = 8\nend_of_line = crlf\n[b/*]\nindent_style = tab',
      '/a',
    ),
    parseConfig('[*]\ncharset = latin1', '/'),
  ];
  expect(configFor('/a/b/c.css', configs)).toEqual({ indentation: { useSpaces: false, tabWidth: 8, indentWidth: 2 } });
  expect(configFor('/a/b/c.js', configs)).toMatchObject({ indentation: { indentWidth: 8 }, lineEnding: '\r\n' });
});

test('tidying does what the plain replacements do', () => {
  const maybe = fc.constantFrom(true, false, undefined);
  const texts = fc.string({ unit: fc.constantFrom('a', ' ', '\t', '\n') });
  const property = fc.property(texts, maybe, maybe, (text, trimsLines, endsInLineBreak) => {
    let wanted = trimsLines ? text.replace(/[ \t]+$/gm, '') : text;
    if (endsInLineBreak !== undefined)
      wanted = endsInLineBreak ? wanted.replace(/[^\n]$/, '$&\n') : wanted.replace(/\n+$/, '');
    const changes = tidyingChanges(Text.of(text.split('\n')), { trimsLines, endsInLineBreak });
    expect(changes.reduceRight((now, { from, to, insert }) => now.slice(0, from) + insert + now.slice(to), text)).toBe(
      wanted,
    );
  });
  fc.assert(property, { seed: 18 });
});
