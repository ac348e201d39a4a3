import { readdirSync } from 'node:fs';
import { formatFault } from '@shoal/text';
import { describe, expect, test } from 'vitest';
import {
  around,
  fromFolder,
  installedFolder,
  isInstalled,
  marked,
  ownFolder,
  type Source,
} from '../../../test/definitions.js';
import { bflang, checkBflang } from '../../index.js';

const faultsOf = (source: Source): string[] => checkBflang(source.text, { path: 'a', ...source }).map(formatFault);
const namesIn = (folder: string): string[] =>
  readdirSync(folder).flatMap((file) => /^.*(?=\.bflang2$)/.exec(file) ?? []);

test.each([
  ['<element pattern="a" highlight="type"/>', []],
  ['<element pattern="a"></elemnt>', ['a:3:30: unexpected close tag']],
  ['<elemnt pattern="a"/>', ['a:3:1: unknown element <elemnt>']],
  ['<mime type="a"/>', ['a:3:1: <mime> has no meaning inside <context>']],
  ['<element/>', ['a:3:1: <element> needs "pattern" or "idref"']],
  ['<element idref="b"/>', ['a:3:10: no element has the id "b"']],
  ['<element idref="b"/><element pattern="b"/>', ['a:3:10: the element "b" must be defined before it is used']],
  ['<element pattern="a" ends_block="1" blockstartelement="b"/>', ['a:3:37: no element has the id "b"']],
  ['<element pattern="a" condition_contextref="c"/><context id="c" symbols=""/>', []],
  ['<context symbols="" commentid_line="c" commentid_block="none"/>', ['a:3:21: no comment has the id "c"']],
  ['<tag name="t" attributes="a,b=c"/>', ['a:3:15: no context has the id "c"']],
  [
    '<element pattern="a" highlight="kyword"/>',
    ['a:3:22: the highlight "kyword" is undeclared: it is not in the header, and is no style'],
  ],
  ['<element pattern="abc"/>\n<element pattern="abc"/>', ['a:4:10: "abc" overlaps "abc" on line 3, and replaces it']],
  ['<element pattern="ab"/><element pattern="a." is_regex="1"/>', ['a:3:33: "a." overlaps "ab" on line 3, which wins']],
])('%s', (items, faults) => expect(faultsOf(around(`\n${items}`))).toEqual(faults));

test.each([
  ['\\d+', '"\\d" is Perl syntax'],
  ['[\\w]', 'in a class'],
  ['[[:alpha:]]', 'POSIX'],
  ['a{2,3}', '"{2,3}"'],
  ['(?:a|b)', '"(?"'],
  ['(a|b)+', 'takes no quantifier'],
  ['a.*?b', '"*?"'],
  ['((a|b)c)', 'nested'],
  ['a|b', 'outside a group'],
  ['^a', '"^"'],
  ['a$', '"$"'],
  ['[a', 'not closed'],
  ['(a|b', 'not closed'],
])('the regex %s earns a warning, and the literal none', (pattern, words) => {
  expect(faultsOf(around(`<group is_regex="1"><element pattern="${pattern}"/></group>`))).toEqual([
    expect.stringContaining(words),
  ]);
  expect(faultsOf(around(`<element pattern="${pattern}"/>`))).toEqual([]);
});

test('a fault in an include has the line and column there, once, whatever its line ends', () => {
  const source = around('&i;&i;', { doctype: '<!ENTITY i SYSTEM "i.bfinc">' });
  const includes = { 'i.bfinc': '<bfinc>\r\n\r\n  <wrong/></bfinc>' };
  expect(faultsOf({ ...source, path: '/d/a', includes })).toEqual(['/d/i.bfinc:3:3: unknown element <wrong>']);
});

const laughs = Array.from({ length: 12 }, (_, level) => `<!ENTITY e${level} "${`&e${level + 1};`.repeat(10)}">`).join(
  '',
);

test.each([
  ['<!ENTITY e0 "&e1;"><!ENTITY e1 "&e0;">', 'refers to itself'],
  [`${laughs}<!ENTITY e12 "ha">`, 'expand to more than'],
  ['<!ENTITY e0 SYSTEM "/etc/hostname">', 'cannot be included'],
])('entities that cannot be expanded are refused: %#', (doctype, words) => {
  for (const items of ['&e0;', '<element pattern="&e0;"/>']) {
    const source = around(items, { doctype });
    expect(faultsOf(source)).toEqual([expect.stringContaining(words)]);
    expect(() => bflang(source.text)).toThrow(words);
  }
});

test.each(namesIn(ownFolder))('Shoal’s own %s has no fault but regexes that stand back for literals', (name) => {
  expect(faultsOf(fromFolder(ownFolder, name)).filter((fault) => !fault.endsWith('which wins'))).toEqual([]);
});

test.each([
  [
    'html',
    '«tag:<p» «attribute:id»=«string-no-spell-check:"a"»«tag:>»«value:&amp;»«tag:</p>»«comment:<!-- a -- b -->»«tag:<my-own>»',
  ],
  [
    'html',
    '«tag:<script>»«keyword:if» «brackets:(»a«brackets:)» «string:"</p>"»«tag:</script><style>p»«brackets:{}»«tag:</style>»',
  ],
  [
    'css',
    '«keyword:@media» x «brackets:{» «special-tag2:.a» «brackets:{» «attribute:color»: «value:#fff» «brackets:}» «brackets:}» «comment:/* a **/»',
  ],
  [
    'javascript',
    '«keyword:const» a = «string:"\\"\\\\"» + «value:1.5»; «comment:// b»\n«string:`c »«string+variable:${d}»«string:`»',
  ],
  [
    'shell',
    '«keyword:if» a «string:"b »«string+variable:$c»«string:"» «variable:$#»; «keyword:then» «function:echo»; «keyword:fi» «comment:# d»',
  ],
  ['bflang2', '«special-tag:<group»«tag:><element» «attribute:pattern»=«string-no-spell-check:"a"»«tag:/>»'],
])('Shoal’s own %s highlights %s', (name, expected) => {
  expect(marked(fromFolder(ownFolder, name), expected.replace(/«[^:]*:|»/g, ''))).toBe(expected);
});

test('an element with a name of a million characters is reported without a hang', () => {
  const { text } = around(`<${'a'.repeat(1_000_000)} b="c"/>`);
  expect(checkBflang(text)).toMatchObject([{ line: 2, severity: 'warning' }]);
});

test.each([
  ['#[^x]*'.repeat(2000), 'this pattern has too many repetitions and choices'],
  ['.?'.repeat(5000), 'this pattern has too many repetitions and choices'],
  ['a'.repeat(100_001), 'a pattern can have at most 100000 characters'],
])('a regex whose table would take too long to build is refused at its place (%#)', (pattern, message) => {
  const { text } = around(`\n<element pattern="${pattern}" is_regex="1"/>`);
  expect(() => bflang(text)).toThrow(`definition:3:1: ${message}`);
});

test('a regex that lists thousands of words finds each of them', () => {
  const words = Array.from({ length: 3000 }, (_, index) => `shade-${index.toString(36)}`);
  const source = around(`<element pattern="(${words.join('|')})" is_regex="1" highlight="value"/>`);
  const [first, last] = [words[0], words.at(-1)];
  expect(marked(source, `${first} shade- ${last}`)).toBe(`«value:${first}» shade- «value:${last}»`);
});

describe.skipIf(!isInstalled)('the definitions of bluefish-data, if it is installed', () => {
  test('all load', () => {
    const languages = namesIn(installedFolder)
      .map((name) => fromFolder(installedFolder, name))
      .map((source) => bflang(source.text, source));
    expect(new Set(languages.map(({ language }) => language.name)).size).toBe(namesIn(installedFolder).length);
  });

  test.each(['smarty', 'xml'])('%s has no error', (name) => {
    const source = fromFolder(installedFolder, name);
    expect(checkBflang(source.text, source).filter(({ severity }) => severity === 'error')).toEqual([]);
  });
});
