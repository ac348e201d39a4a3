import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseXml, skimXml, textOf, type XmlNode } from './index.js';

/** Without the difference of where runs of text are cut. */
function plain(node: XmlNode): string {
  if (typeof node === 'string') return node;
  const { name, attributes, children, source, from, to } = node;
  return `{${name} ${source.path} ${from} ${to} ${JSON.stringify({ ...attributes })} ${children.map(plain).join('')}}`;
}

const value = fc.string({
  unit: fc.constantFrom('a', '>', ' ', '\t', '\r\n', '\n', '&amp;', '&#10;', '&#x1F600;', '&word;', 'é'),
  maxLength: 4,
});
const { element } = fc.letrec<{ element: string; node: string }>((tie) => ({
  node: fc.oneof(
    { maxDepth: 3 },
    value,
    fc.constantFrom('<!-- </note> -->', '<![CDATA[</note>&]]>', '<?pi a?>', '&file;', '&markup;'),
    tie('element'),
  ),
  element: fc
    .tuple(
      fc.constantFrom('a', 'note', 'notes', 'x:y'),
      fc.array(value, { maxLength: 2 }),
      fc.array(tie('node'), { maxLength: 4 }),
    )
    .map(([name, values, nodes]) => {
      const start = `<${name}${values.map((text, index) => (index ? `\n k1 = '${text}'` : ` k0="${text}"`)).join('')}`;
      return nodes.length > 0 ? `${start}>${nodes.join('')}</${name} >` : `${start} />`;
    }),
}));
const prolog = `\n<?xml version="1.0"?><!DOCTYPE a [<!-- it's ] -->
<!ENTITY word "w&#111;rd"><!ENTITY markup '<b c="]>">&word;</b>'><!ENTITY file SYSTEM "f">]>`;
const include = () => ({ path: 'f', text: '<inner>&word;</inner>' });

test('a well-formed document gives the same elements as the strict reader', () => {
  const property = fc.property(element, (root) => {
    const document = { path: 'd', text: prolog + root };
    expect(plain(skimXml(document, { include, deferred: 'note' }))).toBe(plain(parseXml(document, { include })));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  ['', 'd:1:1: a document has one root element'],
  ['<a/><b/>', 'd:1:5: a document has one root element'],
  ['<a>\n<b></a>', 'd:2:4: unexpected close tag: </b> must come first'],
  ['<a><b>', 'd:1:7: unclosed tag: b'],
  ['<a b=c/>', 'd:1:3: expected an attribute'],
  ['<a>1 < 2</a>', 'd:1:6: a "<" that begins no tag'],
  ['<a>1 & 2</a>', 'd:1:6: a "&" that begins no entity'],
  ['<a>&gone;</a>', 'd:1:4: the entity "gone" is not declared'],
  ['<a><!-- </a>', 'd:1:4: this comment or declaration does not end'],
  ['<a>'.repeat(300), 'nested more than 256 deep'],
])('broken document %#', (text, message) => expect(() => skimXml({ path: 'd', text })).toThrow(message));

test('a fault in deferred content is thrown when that is read', () => {
  const root = skimXml({ path: 'd', text: '<a><note><b></note></a>' }, { deferred: 'note' });
  expect(() => textOf(root)).toThrow('d:1:13: unclosed tag: b');
});
