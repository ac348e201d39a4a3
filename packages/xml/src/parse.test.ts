import fc from 'fast-check';
import { expect, test } from 'vitest';
import { childElements, externalEntitiesOf, parseXml, placeOf, textOf } from './index.js';

const parse = (text: string, included = '') =>
  parseXml({ path: 'a.xml', text }, { include: (path) => (included ? { path, text: included } : undefined) });

test('elements know their file, line and column, also inside an include', () => {
  const text = '\n<?xml version="1.0"?>\n<!DOCTYPE a [<!ENTITY i SYSTEM "i.inc">]>\n<a>\n <b/>&i;</a>';
  expect(externalEntitiesOf(text)).toMatchObject([{ systemId: 'i.inc' }]);
  expect(childElements(parse(text, '<?xml version="1.0"?>\n  <c/>')).map(placeOf)).toEqual([
    { path: 'a.xml', line: 5, column: 2 },
    { path: 'i.inc', line: 2, column: 3 },
  ]);
});

test('internal entities expand in attributes, in each other and to markup', () => {
  const root = parse(`<!DOCTYPE a [<!ENTITY x "1,&y;"><!ENTITY y "&#50;"><!ENTITY m '<b c="&x;"/>'>]><a>&m;&x;</a>`);
  expect(childElements(root, 'b')[0]?.attributes.c).toBe('1,2');
  expect(textOf(root)).toBe('1,2');
});

const laughs = Array.from({ length: 10 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join('');

test.each([
  ['<a>\n<b></a>', /^a\.xml:2:7: unexpected close tag/],
  ['<a>\udce9</a>', "a.xml:1:4: this byte is not valid in the file's encoding"],
  ['', /^a\.xml:1:1: .*root element/],
  ['<!DOCTYPE a [<!ENTITY x "&x;">]><a>&x;</a>', /"x" refers to itself/],
  ['<!DOCTYPE a [<!ENTITY x SYSTEM "b">]><a>&x;</a>', /"b", which cannot be included/],
  [`<!DOCTYPE a [<!ENTITY e0 "ha">${laughs}]><a>&e10;</a>`, /expand to more than/],
  ['<a>'.repeat(300), /nested more than 256/],
])('bad document %# is refused with its place and cause', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test('any escaped text comes back from content and attributes', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (text) => {
      const escaped = text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
      const root = parse(`<a b="${escaped}">${escaped}</a>`);
      expect([root.attributes.b, textOf(root)]).toEqual([text, text]);
    }),
    { seed: 1 },
  );
});
