import { existsSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { acceleratorOfKey, keyOfAccelerator } from './accelerators.js';
import {
  applySnippet,
  checkSnippets,
  defaultSnippets,
  findSnippet,
  parseSnippets,
  writeSnippets,
  type ReplaceSnippet,
  type Snippet,
  type SnippetLibrary,
} from '../index.js';
import { countSnippets, indexOf, mergeLibraries, moveEntry, removeEntry, replaceEntry } from './tree.js';

const leaf = (title: string, inside = '', attributes = ''): string =>
  `<leaf type="insert" title="${title}"${attributes}>${inside}</leaf>`;
const file = (inside: string): string => `<?xml version="1.0"?>\n<snippets>${inside}</snippets>\n`;
const plain = (library: SnippetLibrary): unknown =>
  JSON.parse(JSON.stringify(library, (key, value) => (key === 'origin' || value === false ? undefined : value)));

const replacing = (search: string, replacement: string, rest: Partial<ReplaceSnippet> = {}): ReplaceSnippet => ({
  kind: 'replace',
  title: 'R',
  scope: 'document',
  matching: 'perl',
  caseSensitive: true,
  escapes: false,
  parameters: [],
  search,
  replacement,
  ...rest,
});
const asking = { parameters: [{ name: 'Value' }] };

describe('the file', () => {
  const odd = file(`
  <!-- first --><branch title='A' colour="red">
    <note>keep <b>me</b></note>
    ${leaf('one', '<param num="7" name="" x="y"/><extra/><before><![CDATA[<a>]]></before>', ' future="1"')}
    <leaf type="macro" title="unknown"/><?editor fold?>
    ${leaf('two', '<after/>')}
  </branch><branch title="B"/>`);

  test('is written again byte for byte', () => {
    expect(writeSnippets(parseSnippets(odd))).toBe(odd);
  });

  test('keeps what Shoal does not know through an edit, a move and a deletion', () => {
    let library = parseSnippets(odd);
    const at = (id: string) => indexOf(library).get(id)!;
    library = replaceEntry(library, at('/A/one'), {
      ...(at('/A/one').entry as Snippet),
      title: 'uno',
      after: '&',
    } as Snippet);
    library = moveEntry(library, at('/A/uno'), { parent: at('/B') });
    library = removeEntry(library, at('/A/two'));
    const written = writeSnippets(library);
    const unknown = [
      '<!-- first -->',
      'colour="red"',
      '<note>keep <b>me</b></note>',
      'type="macro"',
      '<?editor fold?>',
    ];
    for (const kept of [...unknown, 'future="1"', '<extra/>', 'num="7" name="" x="y"']) expect(written).toContain(kept);
    expect(plain(parseSnippets(written))).toEqual(plain(library));
    expect(findSnippet(parseSnippets(written), ['B', 'uno'])).toMatchObject({ before: '<a>', after: '&' });
  });

  test('gives up its entities, so that an entry can stand in another file', () => {
    const { entries } = parseSnippets(`<!DOCTYPE s [<!ENTITY me "Ann">]><snippets>${leaf('&me;')}</snippets>`);
    expect(parseSnippets(writeSnippets({ entries })).entries[0]?.title).toBe('Ann');
  });

  test('reads the same however it was saved, and is then UTF-8', () => {
    const text = file(leaf('é', '<before>a\nb</before>'));
    const saved = [
      Buffer.from(`\ufeff\r\n${text.replaceAll('\n', '\r\n')}`),
      Buffer.from(`\ufeff${text}`, 'utf16le'),
      Buffer.from(text.replace('?>', ' encoding="ISO-8859-1"?>'), 'latin1'),
    ];
    for (const bytes of saved) expect(writeSnippets(parseSnippets(bytes))).toBe(text);
  });

  test('is refused with line and column if it is malformed or of another kind', () => {
    expect(() => parseSnippets('<snippets>\n <branch></snippets>', 'mine')).toThrow(/^mine:2:20: /);
    expect(() => parseSnippets('\n<html/>')).toThrow('snippets:2:1: the root element is <html>, not <snippets>');
    expect(() => parseSnippets(new Uint8Array(16_000_001))).toThrow('at most 16 MB');
  });

  test('holds any text that XML can, and refuses the rest by name', () => {
    const text = fc.string({ unit: fc.constantFrom(...'<>&"\' \t\n\r]%\\é'.split(''), '😀') });
    const scope = fc.constantFrom('document', 'cursor', 'selection', 'all' as const);
    const options = fc.record({ title: text, scope, caseSensitive: fc.boolean(), escapes: fc.boolean() });
    fc.assert(
      fc.property(text, text, options, (a, b, rest) => {
        const insert: Snippet = {
          kind: 'insert',
          title: a,
          before: a,
          after: b,
          parameters: [{ name: b, isFile: true }],
        };
        const library = { entries: [{ kind: 'branch', title: b, entries: [insert, replacing(a, b, rest)] } as const] };
        expect(plain(parseSnippets(writeSnippets(library)))).toEqual(plain(library));
      }),
      { seed: 1 },
    );
    expect(() => writeSnippets({ entries: [replacing('\f', '')] })).toThrow('cannot hold the character U+000C');
  });

  test('loses no entry and no comment, whatever is moved where', () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(3)), { maxLength: 8 }), (moves) => {
        let library = parseSnippets(odd);
        for (const [which, where, index] of moves) {
          const all = [...indexOf(library).values()];
          const parents = [undefined, ...all.filter(({ entry }) => entry.kind === 'branch')];
          const moved = moveEntry(library, all[which % all.length]!, { parent: parents[where % 3], index });
          library = parseSnippets(writeSnippets(moved));
          expect(plain(library)).toEqual(plain(moved));
        }
        expect(indexOf(library).size).toBe(4);
        expect(writeSnippets(library).match(/first|keep|macro|fold/g)).toHaveLength(4);
      }),
      { seed: 1, numRuns: 50 },
    );
  });

  test('merges with another, and adds nothing twice', () => {
    const own = parseSnippets(file(`<branch title="A">${leaf('two')}${leaf('one', '<before>mine</before>')}</branch>`));
    const once = writeSnippets(mergeLibraries(own, parseSnippets(odd)));
    expect([...indexOf(parseSnippets(once)).keys()]).toEqual(['/A', '/A/two', '/A/one', '/A/one#2', '/B']);
    expect(once).toContain('<note>keep');
    expect(writeSnippets(mergeLibraries(parseSnippets(once), parseSnippets(odd)))).toBe(once);
  });

  test('of Bluefish survives a load and a save', ({ skip }) => {
    const path = '../shared/bluefish-files/snippets';
    skip(!existsSync(path), `${path} is missing`);
    const library = parseSnippets(readFileSync(path));
    expect(countSnippets(library)).toBe(144);
    expect(writeSnippets(library)).toBe(readFileSync(path, 'utf8'));
    expect(plain(parseSnippets(writeSnippets(plain(library) as SnippetLibrary)))).toEqual(plain(library));
  });
});

describe('a snippet', () => {
  test('goes round the selection, and its values are not expanded again', () => {
    const snippet: Snippet = { kind: 'insert', title: '', before: '<%0 100%% %1', after: '%0>', ...asking };
    const options = { values: ['%0%%', 'surplus'], selection: { from: 2, to: 1 } };
    expect(applySnippet('abc', snippet, options)).toBe('a<%0%% 100% b%0%%>c');
  });

  test.each([
    ['\\0 is the whole match', replacing('(a)b', '[\\0|\\1]'), 'ab', '[ab|a]'],
    ['case counts if asked', replacing('a', '-'), 'aA', '-A'],
    ['case is ignored if not', replacing('a', '-', { matching: 'normal', caseSensitive: false }), 'aA', '--'],
    ['escapes work if asked', replacing('\\t', '\\n', { matching: 'normal', escapes: true }), '\t\\t', '\n\\t'],
    ['escapes are text if not', replacing('\\t', '\\0', { matching: 'normal' }), '\t\\t', '\t\\0'],
    ['without parameters, % is text', replacing('%%', '%0'), '%%%', '%0%'],
    ['with parameters, %% is a percent sign', replacing('%%', '%%%5', asking), '%', '%'],
    ['a digit does not join a reference', replacing('(a)', '\\1%0', asking), 'a', 'a2\\1\\n'],
    [
      'a value holds no escapes',
      replacing('a', '%0', { matching: 'normal', escapes: true, ...asking }),
      'a',
      '2\\1\\n',
    ],
  ])('replaces: %s', (_, snippet, text, expected) => {
    expect(applySnippet(text, snippet, { values: ['2\\1\\n'] })).toBe(expected);
  });

  test.each([
    ['document', '----'],
    ['all', '----'],
    ['cursor', 'aa--'],
    ['selection', 'a-aa'],
  ] as const)('keeps to the scope %s', (scope, expected) => {
    expect(applySnippet('aaaa', replacing('a', '-', { scope }), { selection: { from: 1, to: 2 } })).toBe(expected);
  });

  test.each([
    ['Trailing spaces', [], 'a \t\n\n \nb ', 'a\n\n\nb'],
    ['Repeated blank lines', [], 'a\n\n \n\nb\n\nc', 'a\n\nb\n\nc'],
    ['Bare ampersands', [], 'a & &lt; &#1;', 'a &amp; &lt; &#1;'],
    ['Rename a tag', ['b', 'em'], '<b id=x>a</b><br>', '<em id=x>a</em><br>'],
    ['Remove a tag', ['b'], '<b id=x>a</b><br>', 'a<br>'],
  ])('of the default set does what it says: %s', (title, values, text, expected) => {
    const snippet = findSnippet(defaultSnippets, ['Clean up', title])!;
    expect(applySnippet(text, snippet, { values, selection: { from: 0, to: text.length } })).toBe(expected);
  });
});

test('accelerators go both ways, and one that would take a key from typing is not used', () => {
  const pairs = {
    '<Control><Shift>b': 'Mod-Shift-b',
    '<Alt>minus': 'Alt--',
    F5: 'F5',
    '<Control>Page_Up': 'Mod-PageUp',
  };
  expect(Object.keys(pairs).map(keyOfAccelerator)).toEqual(Object.values(pairs));
  expect(Object.values(pairs).map(acceleratorOfKey)).toEqual(Object.keys(pairs));
  expect(keyOfAccelerator('<Shift><Primary>B')).toBe('Mod-Shift-b');
  expect(['b', '<Shift>b', '<Hyper>b', '<Control>nonsense', ''].filter(keyOfAccelerator)).toEqual([]);
});

test('the check finds nothing in the default set, and each fault at its place', () => {
  expect(checkSnippets(writeSnippets(defaultSnippets))).toEqual([]);
  const lines = [
    leaf('width', '<before>20%"</before>', ' accelerator="F5"'),
    leaf('twin', '', ' accelerator="F5"'),
    '<leaf type="snr" title="open" matchtype="perl" region="x"><searchpat>(a</searchpat></leaf>',
    '<leaf type="snr" title="fine" matchtype="perl"><searchpat>a{%0}</searchpat><param/></leaf>',
    '<leaf title="typeless"/>',
  ];
  expect(checkSnippets(file(lines.join('\n'))).map((it) => `${it.line} ${it.severity} ${it.message}`)).toEqual([
    expect.stringMatching(/^2 warning width: "%\\"" stands for no parameter/),
    '3 warning twin: an earlier snippet has the accelerator F5',
    expect.stringMatching(/^4 error open: this \( is never closed/),
    expect.stringMatching(/^4 warning open: region="x"/),
    expect.stringMatching(/^6 warning a leaf whose type/),
  ]);
  expect(checkSnippets('<snippets>')).toMatchObject([{ line: 1, severity: 'error' }]);
});
