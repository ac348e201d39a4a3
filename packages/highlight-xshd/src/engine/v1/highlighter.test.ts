import { spansOf } from '@shoal/highlight';
import { formatFault } from '@shoal/text';
import { expect, test } from 'vitest';
import { checkXshd, xshd, xshdMeta } from '../../index.js';
import { numberEnd } from './numbers.js';

const define = (sets: string, head = '', attributes = 'name="Own"') =>
  `<SyntaxDefinition ${attributes}>${head}<RuleSets>${sets}</RuleSets></SyntaxDefinition>`;
const main = (content: string, attributes = '') => `<RuleSet ${attributes}>${content}</RuleSet>`;
const keys = (colour: string, ...words: string[]) =>
  `<KeyWords color="${colour}">${words.map((word) => `<Key word="${word}"/>`).join('')}</KeyWords>`;
const span = (attributes: string, begin: string, end = '') =>
  `<Span name="s" ${attributes}><Begin>${begin}</Begin><End>${end}</End></Span>`;
const [red, lime, blue] = ['#ff0000', '#00ff00', '#0000ff'];

function paint(definition: string, text: string, ...others: string[]) {
  const { parser } = xshd(definition, { others: others.map((other) => ({ path: 'other', text: other })) }).language;
  return spansOf(parser.parse(text)).map(
    ({ from, to, ...look }) => `${text.slice(from, to)}: ${Object.values(look).join(' ')}`,
  );
}

test.each([
  ['12px', '12'],
  ['1else', '1e'],
  ['1..2', '1.'],
  ['.5.5', '.5.5'],
  ['0XfGul', '0Xf'],
  ['7LuL', '7Lu'],
  ['1.5u', '1.5'],
  ['1e+3f', '1e+3f'],
  ['٣٤', '٣٤'],
  ['.a', ''],
])('the number in %s is "%s"', (text, number) => expect(text.slice(0, numberEnd(text, 0, text.length))).toBe(number));

test('colours are hex, .NET names or system colours, and those of plain text are left out', () => {
  const words = [
    keys('DarkSeaGreen', 'a'),
    keys('#FF102030', 'b'),
    keys('SystemColors.Info*80', 'c'),
    keys('#000080', 'd'),
  ];
  const definition = define(main(words.join('')), '<Environment><Default color="Navy"/></Environment>');
  expect(paint(definition, 'a b c d')).toEqual(['a: #8fbc8b', 'b: #102030', 'c: SystemColors.Info*80']);
});

test('an escape character hides an End, and a doubled End escapes itself', () => {
  const spans = span('color="Red" escapecharacter="\\"', '"', '"') + span(`color="Blue" escapecharacter="'"`, "'", "'");
  expect(paint(define(main(spans)), `"a\\"b" x 'c''d' y`)).toEqual([`"a\\"b": ${red}`, `'c''d': ${blue}`]);
});

test('a span that stops at the line end lives on under one that does not', () => {
  const sets =
    main(span('color="Red" stopateol="true" rule="In"', '#')) + main(span('color="Blue"', '(', ')'), 'name="In"');
  expect(paint(define(sets), '#(\n)a\nb')).toEqual([`#: ${red}`, `(: ${blue}`, `): ${blue}`, `a: ${red}`]);
});

test.each([
  ['@@', 'a@b', '@b'],
  ['rem@C', 'remark REM+ Rem_', 'Rem_'],
  ['/@!a@@!b@', '/a /b /xb', '/xb'],
  ['@-\\@%', '\\% %x', '%x'],
])('the Begin %s matches in %j at %j', (begin, text, wanted) => {
  expect(paint(define(main(span('color="Red"', begin), 'ignorecase="true"')), text)).toEqual([`${wanted}: ${red}`]);
});

test('singleword and startofline restrict where a span begins', () => {
  const line = (colour: string, rule: string) =>
    `<Span name="s" color="${colour}" stopateol="true"><Begin ${rule}</Begin></Span>`;
  const spans =
    line('Red', 'startofline="true">#') + line('Lime', 'startofline="false">#') + line('Blue', 'singleword="true">%');
  expect(paint(define(main(spans)), ' #a\nb #c\nd% %e')).toEqual([`#a: ${red}`, `#c: ${lime}`, `%e: ${blue}`]);
});

test('markers colour the word before or after them, but no keyword, and nothing beyond a string', () => {
  const markers = '<MarkPrevious color="Red">(</MarkPrevious><MarkFollowing color="Lime">new</MarkFollowing>';
  const definition = define(main(`<Delimiters>()</Delimiters>${span('', '"', '"')}${markers}${keys('Blue', 'if')}`));
  expect(paint(definition, 'f () if( new T( new "p" r new\nx')).toEqual([`f: ${red}`, `if: ${blue}`, `T: ${lime}`]);
});

test('extends unites delimiters, puts new spans first and adds keywords', () => {
  const base = define(
    main(`<Delimiters>,</Delimiters>${span('color="Red"', '[', ']')}${keys('Red', 'a', 'b')}`),
    '<Digits color="Lime"/>',
    'name="Base"',
  );
  const own = define(
    main(`<Delimiters>;</Delimiters>${span('color="Blue"', '[[', ']')}${keys('Blue', 'b')}`),
    '',
    'name="Own" extends="Base"',
  );
  expect(paint(own, 'a,b;1 [[]', base)).toEqual([`a: ${red}`, `b: ${blue}`, `1: ${lime}`, `[[]: ${blue}`]);
});

test("a reference brings in another definition's main set; on the main set, only its keywords", () => {
  const guest = define(main(span('color="Lime"', '[', ']') + keys('Blue', 'k')), '', 'name="Guest"');
  const host = define(main(span('color="Red" rule="G"', '{', '}')) + main('', 'name="G" reference="Guest"'));
  expect(paint(host, 'k {k[]}', guest)).toEqual([`{: ${red}`, `k: ${blue}`, `[]: ${lime}`, `}: ${red}`]);
  expect(paint(define(main(keys('Red', 'own'), 'reference="Guest"')), 'own k []', guest)).toEqual([`k: ${blue}`]);
  expect(paint(define(main(keys('Red', 'own'), 'reference="Own"')), 'own')).toEqual([]);
});

test('spans of no width, very long Begins and 100,000 open spans cannot hang or overflow', () => {
  const nesting = (begin: string, end: string) =>
    define(['', 'name="In"'].map((name) => main(span('color="Red" rule="In"', begin, end), name)).join(''));
  expect(paint(nesting('@C', '@C'), 'a.b.')).toEqual([]);
  expect(paint(nesting(`${'a'.repeat(50_000)}b`, ''), 'a'.repeat(1_000_000))).toEqual([]);
  const nested = '('.repeat(100_000) + ')'.repeat(100_000);
  expect(paint(nesting('(', ')'), `${nested}x`)).toEqual([`${nested}: ${red}`]);
});

test('extensions are parted by any of three characters', () => {
  expect(xshdMeta(define('', '', 'name="N" extensions=".a;.b|.c, .d"'))).toEqual({
    name: 'N',
    version: 1,
    extensions: ['.a', '.b', '.c', '.d'],
  });
});

test.each([
  [define(main(`\n ${span('rule="Nope"', 'a')}`)), 'f:2:2: there is no rule set named "Nope"'],
  [define(main(`\n${keys('blue')}`)), 'f:2:1: "blue" is not #RRGGBB'],
  [define(main('\r\n\r\n<Keywords/>')), 'f:3:1: <RuleSet> cannot hold <Keywords>'],
  [define(`\n${main('', 'ignorecase="yes"')}`), 'f:2:1: ignorecase must be "true" or "false"'],
  [define(main('', 'name="Only"')), 'f:1:1: the main <RuleSet>'],
  [define(main(''), '', 'name="A" extends="A"'), 'f:1:1: "A" extends itself'],
  ['<SyntaxDefinition>\n</Other>', 'f:2:8: '],
])('fault %# has its line and column, and keeps the definition from loading', (text, message) => {
  expect(checkXshd(text, { path: 'f' }).map(formatFault)).toEqual([expect.stringContaining(message)]);
  expect(() => xshd(text, { path: 'f' })).toThrow(message);
});
