import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { defineProvider, Files, FolderTrust, Host, override } from '@shoal/core';
import { expect, test } from 'vitest';
import { makeHome, writeFiles, type FileTable } from '../../apps/demo/e2e/shoal-process.js';
import { nodeFiles } from '../../packages/host-node/src/files/node-files.js';
import { nodeChildrenPlugin } from '../../packages/host-node/src/processes/children/node-children-plugin.js';
import { nodeProcessesPlugin } from '../../packages/host-node/src/processes/node-processes-plugin.js';
import { signatureField } from '../../packages/language-services/src/engine/lsp/features/signature-help.js';
import { root } from '../workspaces.js';
import { poll, startServed } from './editor.js';

process.env.PATH = [join(root, 'node_modules/.bin'), process.env.PATH].join(delimiter);

const crlf = (...lines: string[]) => lines.map((line) => `${line}\r\n`).join('');

/** A trusted project on the real disk, whose path has spaces, an accent and characters that URLs escape. */
async function startOn(files: FileTable, preferences = {}) {
  const home = makeHome({}, { 'preferences.json': JSON.stringify({ version: 1, values: preferences }) });
  const folder = join(home.site, 'mon café (#1)');
  writeFiles(folder, files);
  const editor = await startServed({
    plugins: [nodeChildrenPlugin, nodeProcessesPlugin],
    replacements: [defineProvider(Files, { useValue: nodeFiles })],
    overrides: [
      override(Host, (host) => ({ ...host, folders: [folder], settingsFolder: home.settings })),
      override(FolderTrust, (trust) => ({ ...trust, isTrusted: () => true })),
    ],
  });
  const pathOf = (name: string) => join(folder, name);
  return {
    ...editor,
    pathOf,
    onDisk: (name: string, encoding: BufferEncoding = 'utf8') => readFileSync(pathOf(name), encoding),
  };
}

test('typescript-language-server finds, fixes, completes with an import, explains, renames and formats', async () => {
  // Left to itself, it fetches the types of packages from the network.
  const settings = JSON.stringify({ disableAutomaticTypingAcquisition: true, tsserver: { useSyntaxServer: 'never' } });
  const row = {
    isOn: true,
    title: 'TypeScript',
    extensions: 'ts',
    command: 'typescript-language-server --stdio',
    settings,
  };
  const library = crlf(
    '/* 😀 */ export function total(a: number, b: number) { return a + b; }',
    'export const answer = 42;',
  );
  const editor = await startOn(
    {
      'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "types": [] } }',
      'lib é.ts': library,
      'main.ts': crlf('import { total } from "./lib é";', 'class Cart { sum() { return "😀".length + totla(1,2); } }'),
    },
    { 'languageServers.list': [row] },
  );
  const main = await editor.open(editor.pathOf('main.ts'));
  await poll(editor.marked).toEqual(['totla']);
  const fixes = await editor.problems.get(main.path!)![0]!.fixes!();
  await fixes.find(({ title }) => title.includes("spelling to 'total'"))!.run();
  expect(editor.text()).toContain('"😀".length + total(1,2)');
  await poll(editor.marked).toEqual([]);
  expect(await editor.outline()).toBe('class Cart (method sum)');

  editor.moveTo('total(1|,2)');
  editor.type(' + ans');
  const { options, accept } = await editor.complete();
  accept(options.find(({ label }) => label === 'answer')!);
  await poll(editor.text).toMatch(/^import \{ answer, total \}.*\n.*total\(1 \+ answer,2\)/);

  editor.moveTo('answer,|2');
  await editor.run('languageServers.signature');
  expect(main.state.field(signatureField)!.markup[0]).toMatchObject({
    children: ['total(a: number, ', { children: ['b: number'] }, '): number'],
  });
  await editor.format();
  expect(editor.text()).toContain('total(1 + answer, 2)');

  editor.moveTo('+ to|tal(');
  await editor.run('languageServers.references');
  expect(editor.panelTitles()).toContain('References to total (3)');
  await editor.run('bflang.jumpToDefinition');
  const { name, state } = editor.documents.active!;
  expect([name, state.sliceDoc(state.selection.main.head).slice(0, 6)]).toEqual(['lib é.ts', 'total(']);
  editor.answer({ name: 'add' });
  await editor.run('languageServers.rename');
  await editor.run('file.saveAll');
  expect(editor.onDisk('lib é.ts')).toBe(library.replace('total', 'add'));
  expect(editor.onDisk('main.ts')).toBe(
    crlf('import { answer, add } from "./lib é";', 'class Cart { sum() { return "😀".length + add(1 + answer, 2); } }'),
  );

  // This action is a command, during which the server sends the edit.
  const anchor = editor.text().indexOf('42');
  editor.documents.active!.dispatch({ selection: { anchor, head: anchor + 2 } });
  editor.answer('Extract to constant in enclosing scope');
  await editor.run('languageServers.codeActions');
  expect(editor.text()).toMatch(/const (\w+) = 42;\nexport const answer = \1;/);
  expect(editor.messages.filter((message) => !message.startsWith('Rename'))).toEqual([]);
});

test('pyright is pulled for diagnostics, renames in closed files of any encoding, and hears of changes on the disk', async () => {
  const other = '# coding: latin-1\nfrom shop import price\nprint("Ã©Ã©", price)\n';
  const editor = await startOn({
    'shop.py': '\ufeffprice = 3\r\n',
    'other.py': Buffer.from(other, 'latin1'),
    'main.py': crlf('from shop import price', 'print("😀", price, tax)'),
  });
  await editor.open(editor.pathOf('main.py'));
  await poll(editor.marked).toEqual(['tax']);

  editor.moveTo('", pri|ce');
  editor.answer({ name: 'cost' });
  await editor.run('languageServers.rename');
  expect(editor.onDisk('shop.py')).toBe('\ufeffcost = 3\r\n');
  expect(editor.onDisk('other.py', 'latin1')).toBe(other.replaceAll('price', 'cost'));
  editor.moveTo('import cost|');
  editor.type(', tax, rate');
  await poll(editor.marked).toEqual(['tax', 'rate']);
  writeFileSync(editor.pathOf('shop.py'), 'cost = tax = 3\n');
  await poll(editor.marked).toEqual(['rate']);
});

test.skipIf(spawnSync('clangd', ['--version']).error)('clangd mends a slip, and fills in parameters', async () => {
  const editor = await startOn({
    'main é.c': crlf(
      'int area(int width, int height);',
      'int main(int last, char **words) {',
      '  /* 😀 */ return 2 * (3 + lost);',
      '}',
    ),
  });
  const main = await editor.open(editor.pathOf('main é.c'));
  await poll(editor.marked).toContain('lost');
  editor.moveTo('lo|st');
  editor.answer("change 'lost' to 'last'");
  await editor.run('languageServers.codeActions');
  expect(editor.text()).toContain('/* 😀 */ return 2 * (3 + last);');

  const from = editor.text().lastIndexOf('last');
  main.dispatch({ changes: { from, to: from + 4 }, selection: { anchor: from } });
  editor.type('are');
  const { options, accept } = await editor.complete();
  accept(options.find(({ label }) => label === 'area')!);
  expect(editor.text()).toContain('(3 + area(int width, int height));');
  editor.type('1');
  expect(editor.text()).toContain('area(1, int height)');
  const start = editor.text().lastIndexOf('int height');
  main.dispatch({ changes: { from: start, to: start + 10, insert: '2' } });
  await poll(editor.marked).toEqual([]);

  expect(await editor.outline()).toBe('function area, function main');
  expect(editor.messages).toEqual([]);
});
