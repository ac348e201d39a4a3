import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { encodeText } from '@shoal/text';
import { expect, test } from 'vitest';
import { insertionOf, loadReference, readLibrary, type ReferenceEntry, type ReferenceNode } from '../index.js';

const entriesOf = (node: ReferenceNode): ReferenceEntry[] =>
  node.kind === 'group' ? node.children.flatMap(entriesOf) : [node];
const entryIn = (node: ReferenceNode, name: string) => entriesOf(node).find((entry) => entry.name === name)!;
const read = (text: string) => readLibrary('lib.xml', encodeText(text));

/** What is inserted, with `|` for the cursor. Values are given by name. */
function written(entry: ReferenceEntry, values?: Record<string, string>): string {
  const { before, after } = insertionOf(entry, values && entry.parameters!.map(({ name }) => values[name] ?? ''));
  return `${before}|${after}`;
}

const funcref = `<ref name="Fish "><group name="Gear"><description>Für Angler</description>
  <tag name="net"><description> A net </description>
    <attribute name="mesh" required="y" vallist="1" default="fine"><vallist>,fine, coarse</vallist> Its holes </attribute>
    <attribute name="owner"/>
    <insert> &lt;net> </insert><dialog title="Cast">&lt;net%_>&lt;net%~>100%%</dialog><info title="Care">Dry it</info>
  </tag>
  <function name="cast">${Array.from({ length: 12 }, (_, index) => `<param name="p${index}" required="${Number(index < 1)}"/>`).join('')}
    <return type="int">The catch</return><dialog>cast(%0, %1, %11);</dialog>
  </function>
</group></ref>`;

test('a funcref file gives groups, attributes, values and notes', async () => {
  const library = await read(funcref);
  expect(library).toMatchObject({ name: 'Fish', children: [{ name: 'Gear', description: 'Für Angler' }] });
  expect(entryIn(library, 'net')).toMatchObject({
    description: 'A net',
    parameters: [
      { required: true, default: 'fine', values: ['fine', 'coarse'], description: 'Its holes' },
      { required: false },
    ],
    notes: [{ title: 'Care', text: 'Dry it' }],
  });
});

test('its templates take two digits, escape attribute values, and expand no value again', async () => {
  const [net, cast] = entriesOf(await read(funcref));
  expect(written(net!)).toBe('<net>|');
  expect(written(net!, { owner: 'A "%0" & B' })).toBe(
    '<net owner="A &quot;%0&quot; &amp; B"><net mesh="" owner="A &quot;%0&quot; &amp; B">100%|',
  );
  expect(written(cast!, { p0: '%1', p1: 'b', p11: 'c' })).toBe('cast(%1, b, c);|');
  expect(written(cast!, { p0: 'a' })).toBe('cast(a);|');
});

test.each(['utf-16le', 'windows-1252'])('a gzipped copy in %s with CRLF reads the same', async (encoding) => {
  const bytes = encodeText(`\r\n${funcref.replaceAll('\n', '\r\n')}`, { encoding, byteOrderMark: true });
  expect(await readLibrary('lib.xml.gz', gzipSync(bytes))).toEqual(await read(funcref));
});

test('a bflib file has its shared properties resolved', async () => {
  const library = await read(`<ref name="B" version="2">
    <def deftype="property" id="id" kind="attribute" name="id"/>
    <def deftype="proplist" id="all"><property ref="id"/><proplist ref="all"/>
      <property kind="attribute" name="dir"><values>ltr,\n rtl</values></property></def>
    <element kind="tag" name="br"><properties><proplist ref="all"/><property ref="gone"/>
      <property kind="example"><description>a&lt;br>b</description></property></properties></element></ref>`);
  const tag = entryIn(library, 'br');
  expect(tag).toMatchObject({
    parameters: [{ name: 'id' }, { values: ['ltr', 'rtl'] }],
    notes: [{ title: 'Example', text: 'a<br>b' }],
  });
  expect(written(tag, { dir: 'rtl' })).toBe('<br dir="rtl">|');
});

test.each([
  [encodeText('<ref>\n<group>\n</ref>'), /^lib\.xml:3:\d+: /],
  [encodeText('\n<book/>'), 'lib.xml:2:1: the root element must be <ref>, not <book>'],
  [gzipSync(funcref).subarray(0, 100), 'lib.xml:1:1: the compressed file is damaged or cut short'],
  [gzipSync(Buffer.alloc(33e6, ' '), { level: 1 }), 'lib.xml:1:1: a reference can hold 32 MB at most'],
])('a broken file is refused with its place (%#)', async (bytes, message) => {
  await expect(readLibrary('lib.xml', bytes)).rejects.toThrow(message);
});

test('the libraries of Bluefish 1.0 have all their entries', async ({ skip }) => {
  const folder = '../shared/bluefish-files';
  if (!existsSync(folder)) skip(`${folder} is missing`);
  const counts = { 'html.xml': 91, 'css.xml': 130, 'php.xml.gz': 2852, 'python.xml.gz': 2786 };
  for (const [name, count] of Object.entries(counts))
    expect(entriesOf(await readLibrary(name, readFileSync(`${folder}/funcref_${name}`)))).toHaveLength(count);
});

test('every installed library of Bluefish 2 has entries or an address', async ({ skip }) => {
  const folder = '/usr/share/bluefish/bflib';
  if (!existsSync(folder)) skip('Bluefish is not installed');
  for (const name of readdirSync(folder)) {
    const library = await readLibrary(name, readFileSync(`${folder}/${name}`));
    expect(library.url ?? entriesOf(library)[50], name).toBeDefined();
  }
});

test.each([
  ['html', 'a', undefined, '<a>|</a>'],
  ['html', 'input', { type: 'checkbox', checked: 'on', id: 'x' }, '<input checked type="checkbox" id="x">|'],
  ['css', 'float', undefined, 'float: |;'],
  ['css', 'float', { value: 'left' }, 'float: left;|'],
  ['php', 'strlen', undefined, 'strlen(|)'],
  ['php', 'preg_match', { pattern: '$p', subject: '$s' }, 'preg_match($p, $s)|'],
  ['php', 'implode', { pieces: '$all' }, 'implode($all)|'],
  ['python', 'print', { '*args': 'x', end: "''" }, "print(x, end='')|"],
  ['python', 'str.split', { maxsplit: '1' }, 'split(maxsplit=1)|'],
  ['python', 'os.getcwd', undefined, 'os.getcwd()|'],
] as const)('in the built-in %s, %s with %j is written %s', async (id, name, values, text) => {
  const reference = await loadReference(id);
  expect(written(entryIn(reference, name), values)).toBe(text);
  expect(reference.credit).toMatch(/^From /);
});

test('an HTML tag has its own attributes and the global ones, with their values', async () => {
  const { parameters } = entryIn(await loadReference('html'), 'form');
  const values = Object.fromEntries(parameters!.map(({ name, values }) => [name, values]));
  expect(values).toMatchObject({
    method: ['get', 'post', 'dialog'],
    dir: ['ltr', 'rtl', 'auto'],
    contenteditable: ['true', 'false'],
  });
});
