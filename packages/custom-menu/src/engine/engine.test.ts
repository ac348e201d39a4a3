import { existsSync, readFileSync } from 'node:fs';
import { replaceText } from '@shoal/search';
import { applySnippet, findSnippet, parseSnippets, writeSnippets, type Snippet } from '@shoal/snippets';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  checkCustomMenu,
  defaultMenu,
  parseCustomMenu,
  toSnippet,
  toSnippets,
  writeCustomMenu,
  type CustomEntry,
  type CustomMenu,
} from '../index.js';
import { replayEdits } from './merge.js';

const raw = String.raw;
const bare = ({ entries }: CustomMenu): CustomEntry[] => entries.map((entry) => ({ ...entry, line: undefined }));
const stored = (snippet: Snippet) => parseSnippets(writeSnippets({ entries: [snippet] })).entries[0] as Snippet;
const inserting = (path: string, before = ''): CustomEntry => ({
  kind: 'insert',
  path,
  before,
  after: '',
  variables: [],
});

test('older lines are read, and saved in the new form; other lines stay', () => {
  const lines = [
    '# mine',
    'custom_menu: /a:0:b:c:1:L:',
    'Custom_Menu: /r:1:x:y:2:1:1:0:',
    'custom_menu: /c:2:b:c:L:M:',
  ];
  const menu = parseCustomMenu([...lines, 'custom_menu: /no:7:fit:at:', ' cmenu_insert: /new:b::0:'].join('\r\n'));
  expect(menu.entries.map(({ path }) => path)).toEqual(['/new', '/c', '/a', '/r']);
  expect(writeCustomMenu(menu).split('\n')).toEqual([
    '# mine',
    'custom_menu: /no:7:fit:at:',
    'cmenu_replace: /r:x:y:2:1:1:0:',
    'cmenu_insert: /a:b:c:1:L:',
    'cmenu_insert: /c:b:c:2:L:M:',
    ' cmenu_insert: /new:b::0:',
    '',
  ]);
});

test('any entry reads back as it was written', () => {
  const text = fc.string({ unit: fc.constantFrom(...':\\nt\n\t %é'.split('')) });
  const common = { path: text.map((rest) => `/m${rest}`), variables: fc.array(text, { maxLength: 10 }) };
  const entry = fc.oneof(
    fc.record({ kind: fc.constant('insert'), ...common, before: text, after: text }),
    fc.record({
      kind: fc.constant('replace'),
      ...common,
      search: text,
      replacement: text,
      scope: fc.constantFrom('document', 'cursor', 'selection', 'all'),
      matching: fc.constantFrom('literal', 'posix', 'perl'),
      caseSensitive: fc.boolean(),
    }),
  );
  fc.assert(
    fc.property(entry, (it) => {
      expect(bare(parseCustomMenu(writeCustomMenu({ entries: [it] })))).toEqual([it]);
    }),
    { seed: 1 },
  );
});

test.for(['custom_menu', 'custom_menu.de', 'custom_menu.fr'])('%s survives a load and a save', (name, { skip }) => {
  const path = `../shared/bluefish-files/${name}`;
  skip(!existsSync(path), `${path} is missing`);
  const menu = parseCustomMenu(readFileSync(path));
  expect(menu.entries).toHaveLength(143);
  expect(writeCustomMenu(menu).split('\n').sort()).toEqual(readFileSync(path, 'utf8').split('\n').sort());
  expect(bare(parseCustomMenu(writeCustomMenu({ entries: bare(menu) })))).toEqual(bare(menu));
  expect(writeSnippets(toSnippets(menu)).match(/<leaf /g)).toHaveLength(143);
});

test('menus are alphabetical with Replace last, and titles lose their escapes', () => {
  const paths = ['/Replace/a', '/Zoo/b', '/Zoo/A/x', '/apes/w\\/ _Mnemonic__s', '/ C /x'];
  const library = toSnippets({ entries: paths.map((path) => inserting(path)) });
  expect(library.entries.map(({ title }) => title)).toEqual(['apes', ' C ', 'Zoo', 'Replace']);
  expect(library.entries[2]).toMatchObject({ entries: [{ title: 'A' }, { title: 'b' }] });
  expect(findSnippet(library, ['apes', 'w/ Mnemonic_s'])).toBeDefined();
});

test.each([
  ['without variables, % is text', 'cmenu_insert: /a:%0 100%%:%:0:', '', '%0 100%%%'],
  ['with them, %% is a percent sign', 'cmenu_insert: /a:%0 100%% %1::1:V:', '', '2 100% '],
  ['in a replacement, %% vanishes', 'cmenu_replace: /a:a%%:%0%%%x:0:0:1:1:V:', 'a', '2'],
  ['a literal replacement has no groups', raw`cmenu_replace: /a:(a):\\0:0:0:1:0:`, '(a)', raw`\0`],
  ['\\0 is the first group, also before a digit', raw`cmenu_replace: /a:(a)(b):\\1\\01\\0%0:0:2:1:1:V:`, 'ab', 'ba1a2'],
  ['other pairs vanish', raw`cmenu_replace: /a:a:\\n\\\\x\\7:0:2:1:0:`, 'a', 'x'],
  ['a Perl dot matches a line break', 'cmenu_replace: /a:^a.b$:-:0:2:0:0:', 'A\nb\na b', '-\n-'],
  ['POSIX anchors are not per line', 'cmenu_replace: /a:^a|a$:-:0:1:1:0:', 'a\na\na', '-\na\n-'],
])('as a snippet, stored or not, an entry keeps its meaning: %s', (_, line, text, expected) => {
  const snippet = toSnippet(parseCustomMenu(line).entries[0]!);
  expect(applySnippet(text, snippet, { values: ['2'] })).toBe(expected);
  expect(applySnippet(text, stored(snippet), { values: ['2'] })).toBe(expected);
});

test('a converted replacement gives what the rules of Bluefish 1.0 give', () => {
  const pieces = fc.string({ unit: fc.constantFrom('\\', '0', '1', '9', 'n', 'U', '%', 'g<1>') });
  fc.assert(
    fc.property(pieces, (replacement) => {
      const query = { search: '(a)(.)', replacement, caseSensitive: true };
      const entry = { kind: 'replace', path: '/a', scope: 'document', matching: 'perl', variables: [] } as const;
      const { text } = replaceText('ab a\n', { ...query, syntax: 'perl', dialect: 'bluefish-1' });
      expect(applySnippet('ab a\n', stored(toSnippet({ ...entry, ...query })))).toBe(text);
    }),
    { seed: 1 },
  );
});

test('an empty value to search for replaces nothing', () => {
  const [entry] = parseCustomMenu('cmenu_replace: /a:%0:-:0:2:1:1:V:').entries;
  expect(applySnippet('ab', toSnippet(entry!), { values: [''] })).toBe('ab');
});

test.each([
  ['<b> to <strong>', '<b>a</b><br>', '<strong>a</strong><br>'],
  ['<i> to <em>', '<i id=x>a</i><img>', '<em id=x>a</em><img>'],
  ['Lines to list items', ' a b\n\nc', ' <li>a b</li>\n\n<li>c</li>'],
  ['Links to HTTPS', 'src="http://a" http://b', 'src="https://a" http://b'],
  ['Remove an attribute', `<a id="x" b='y' id='z'>`, `<a b='y'>`],
  ['Remove HTML comments', 'a<!-- \n -->b<!---->', 'ab'],
])('the default entry %s does what it says', (title, text, expected) => {
  const snippet = findSnippet(toSnippets(defaultMenu), ['Replace', title])!;
  expect(applySnippet(text, snippet, { values: ['id'], selection: { from: 0, to: text.length } })).toBe(expected);
});

test('edits are replayed on what another window has saved since', () => {
  const [a, b, c, d] = ['/a', '/b', '/c', '/d'].map((path) => inserting(path));
  const edited = inserting('/b', 'new');
  expect(replayEdits({ entries: [b!, c!, d!] }, [a!, b!], [a!, edited, d!]).entries).toEqual([c, d, edited]);
});

test('the check finds nothing in the default menu, and each fault on its line', () => {
  expect(checkCustomMenu(writeCustomMenu(defaultMenu))).toEqual([]);
  const lines = ['cmenu_insert: /a:b:', '', 'cmenu_replace: /r:(::9:2:0:0:', ' cmenu_insert: /r:%1::1:', 'oops'];
  expect(checkCustomMenu(lines.join('\n')).map((it) => `${it.line}:${it.column} ${it.severity} ${it.message}`)).toEqual(
    [
      expect.stringMatching(/^1:1 error this line makes no entry/),
      expect.stringMatching(/^3:1 error \/r: this \( is never closed/),
      '3:1 warning /r: the scope is "9", not a number from 0 to 3',
      '4:2 warning /r: a variable has no label',
      '4:2 warning /r: "%1" stands for no variable, and vanishes',
      '4:2 warning /r: an earlier line has the same path',
      expect.stringMatching(/^5:1 warning this line is skipped/),
    ],
  );
});

test('a path that nests deeper than a snippet library makes no entry, and its line is kept', () => {
  const line = `cmenu_insert: ${'/a'.repeat(255)}:b:c:0:`;
  expect(parseCustomMenu(line)).toEqual({ entries: [], otherLines: [line] });
  expect(checkCustomMenu(line)).toMatchObject([{ line: 1, message: expect.stringContaining('more than 253 deep') }]);
});
