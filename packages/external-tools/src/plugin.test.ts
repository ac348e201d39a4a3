import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { history, undo } from '@codemirror/commands';
import { EditorSelection, EditorState } from '@codemirror/state';
import { bluefishImporters, Commands, definePlugin, editorExtensions, type Plugin } from '@shoal/core';
import { nodeHost } from '@shoal/host-node';
import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';
import type { Tool } from './engine/tools.js';
import externalTools from './plugin.js';
import { browsers, tools } from './plugin/preferences.js';

const processes = (nodeHost() as Plugin[]).filter(({ id }) => id === 'shoal.processes');
const editing = definePlugin({
  id: 'editing',
  version: '1.0.0',
  activate: ({ contribute }) =>
    void contribute(editorExtensions, { extension: [history(), EditorState.allowMultipleSelections.of(true)] }),
});

/** The document's file is both in the editor's memory and in a real folder, where programs find it. */
async function edit(text: string, { name = 'a.txt', preferences = {} } = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'shoal-')));
  const path = join(folder, name);
  writeFileSync(path, text);
  const editor = await startTestEditor({
    plugins: [processes, editing, externalTools],
    files: { [path]: text },
    preferences,
  });
  onTestFinished(() => editor.dispose().finally(() => rmSync(folder, { recursive: true })));
  const document = await editor.documents.open(path);
  async function tool(command: string, more: Partial<Tool> = {}) {
    await editor.preferences.set(tools, [{ name: 'T', command, target: 'selection', statuses: '', ...more }]);
    await editor.run('external.tool:T');
  }
  /** Runs a filter that waits until `meanwhile` is done. */
  async function whileRunning(meanwhile: () => unknown) {
    const done = tool('|touch started; until [ -e go ]; do sleep 0.02; done; tr a-z A-Z|');
    await expect.poll(() => existsSync(join(folder, 'started'))).toBe(true);
    await meanwhile();
    writeFileSync(join(folder, 'go'), '');
    await done;
  }
  return { ...editor, folder, path, document, tool, whileRunning, text: () => document.state.doc.toString() };
}

test('a filter sees unsaved edits, leaves the file alone, keeps the cursor, and is one undo step', async () => {
  const { tool, text, document, path } = await edit('/usr/bin\nkeep\n/usr/lib\n');
  document.dispatch({ changes: { from: 0, insert: '/usr\n' }, selection: { anchor: 16 }, userEvent: 'input.type' });
  await tool("sed -e 's|\\/usr|${PREFIX}|g' < '%s' > '%f'");
  expect(text()).toBe('${PREFIX}\n${PREFIX}/bin\nkeep\n${PREFIX}/lib\n');
  expect(document.state.selection.main.head).toBe(text().indexOf('ep'));
  expect(readFileSync(path, 'utf8')).toBe('/usr/bin\nkeep\n/usr/lib\n');
  undo(document);
  expect(text()).toBe('/usr\n/usr/bin\nkeep\n/usr/lib\n');
});

test('each selection is filtered and stays selected, unless the filter is for the whole text', async () => {
  const { tool, text, document } = await edit('z\nb\na\n-\nd\nc\n');
  document.dispatch({ selection: EditorSelection.create([EditorSelection.range(2, 5), EditorSelection.range(12, 8)]) });
  await tool('|sort|');
  expect(text()).toBe('z\na\nb\n-\nc\nd\n');
  expect(document.state.selection.ranges.map(({ anchor, head }) => [anchor, head])).toEqual([
    [2, 5],
    [12, 8],
  ]);
  await tool('tr a-z A-Z < %i > %f', { target: 'document' });
  expect(text()).toBe('Z\nA\nB\n-\nC\nD\n');
});

test('output can go in at the cursor, with an answer as one argument', async () => {
  const { tool, text, document, answer } = await edit('ab', { name: '-x y.txt' });
  document.dispatch({ selection: { anchor: 1 } });
  answer({ answer: '$HOME; *' });
  await tool(`printf '[%%s]' %a %n|`, { target: 'cursor' });
  expect(text()).toBe('a[$HOME; *][./-x y.txt]b');
  expect(document.state.selection.main.head).toBe(text().length - 1);
});

test.each([
  ['|echo half; echo why >&2; exit 2|', 'status 2. The text is unchanged.\nwhy'],
  ['|cat >/dev/null|', 'it gave no result'],
  ['true %f', 'it gave no result'],
  [': > %f', 'it gave no result'],
  ['|./absent|', 'a program was not found'],
  ['|shoal-absent | cat|', 'shoal-absent is not installed'],
  ['|echo half; sleep 60|', 'time limit of 1 s'],
  ['|yes|', 'output limit of 1 MB'],
  ['cat %f|', 'the document itself is %s'],
])('%s leaves the text untouched', async (command, message) => {
  const preferences = { 'external.timeLimit': message.includes('time') ? 1 : 30, 'external.outputLimit': 1 };
  const entry = { name: 'T', command, target: 'selection', statuses: '' };
  const { run, text, messages } = await edit('text', { preferences: { ...preferences, 'external.tools': [entry] } });
  await run('external.tool:T');
  expect(text()).toBe('text');
  expect(messages).toEqual([expect.stringContaining(message)]);
});

test('a status that the tool accepts lets its result through', async () => {
  const { tool, text } = await edit('old');
  await tool('echo new > %t; exit 3', { statuses: '0,3' });
  expect(text()).toBe('new\n');
});

test('an edit made while a filter runs is never overwritten', async () => {
  const { whileRunning, text, document, messages } = await edit('one');
  await whileRunning(() => document.dispatch({ changes: { from: 3, insert: ' two' } }));
  expect(text()).toBe('one two');
  expect(messages).toEqual([expect.stringContaining('the result was not applied')]);
});

test('an edit outside the selection, or another tab, does not hold a filter up', async () => {
  const { whileRunning, text, document, documents } = await edit('one two');
  document.dispatch({ selection: { anchor: 4, head: 7 } });
  await whileRunning(() => {
    document.dispatch({ changes: { from: 0, insert: 'zero ' } });
    documents.create({ text: 'other' });
  });
  expect([text(), documents.active!.state.doc.toString()]).toEqual(['zero one TWO', 'other']);
});

test('a cancelled filter changes nothing', async () => {
  const { whileRunning, text, run, messages } = await edit('one');
  await whileRunning(() => run('external.stop'));
  expect([text(), messages]).toEqual(['one', []]);
});

test('a command that needs the file offers to save it, whatever its name holds', async () => {
  const name = `it's "$(touch x)" \`touch y\`; *.sh`;
  const { tool, document, answer, dialogs, path, folder, readText, messages } = await edit('a', { name });
  document.insert('b');
  answer(undefined, 'Save and run');
  await tool(`chmod +x '%s'`);
  expect([statSync(path).mode & 0o100, await readText(path)]).toEqual([0, 'a']);
  await tool(`chmod +x '%s'`);
  expect([statSync(path).mode & 0o100, await readText(path), dialogs.length]).toEqual([0o100, 'ba', 2]);
  await tool(`sh -c "cat '%s'"`);
  await tool(`node -e 'console.log("%s")'`);
  expect(messages).toEqual(Array(2).fill(expect.stringContaining('a script would read')));
  expect(readdirSync(folder)).toEqual([name]);
});

test('a filter that removes, adds and changes thousands of lines keeps the mixed line ends of the rest', async () => {
  const ends = ['\r\n', '\n', '\n', '\r', '\n', '\r\n', '\n'];
  const lines = Array.from({ length: 120_000 }, (_, index) => `${index % 9 ? index : '-'}${ends[index % 7]}`);
  const { tool, document, documents } = await edit(lines.join(''));
  await tool(`|sed -e '/55$/d' -e 's/3$/three/' -e '/^[0-9]*71$/i new'|`);
  const expected = lines.map((line) =>
    line
      .replace(/^\d*55\s+/, '')
      .replace(/3(?=\s)/, 'three')
      .replace(/^(?=\d*71\s)/, 'new\n'),
  );
  const written = new TextDecoder().decode(documents.bytesOf(document)).split(/(?<=\n|\r(?!\n))/);
  expect(written).toEqual(expected.join('').split(/(?<=\n|\r(?!\n))/));
});

test('an entry whose program is missing is shown as unavailable', async () => {
  const { preferences, kernel } = await edit('');
  await preferences.set(tools, [{ name: 'T', command: '|shoal-absent|', target: 'selection', statuses: '' }]);
  const registry = await kernel.resolve(Commands);
  await expect.poll(() => registry.get('external.tool:T')!.title).toBe('T (shoal-absent is not installed)');
  expect(registry.get('external.tool:T')!.enabled!()).toBe(false);
});

test('without a process service the tools are hidden, and both rcfiles are imported once', async () => {
  const files = {
    '/home/.bluefish/rcfile_v2': '\ufeffbrowsers: Old:old %s &:\r\n',
    '/home/.bluefish/rcfile-2.0': 'external_filter: 1:Up:|up|:\n',
  };
  const { kernel, preferences, dispose } = await startTestEditor({ plugins: externalTools, files });
  onTestFinished(dispose);
  const [importer] = kernel.contributions(bluefishImporters).items;
  expect(await importer!.run('/home/.bluefish')).toBe('Added 1 browser, 1 command or filter, and 0 output parsers.');
  expect(await importer!.run('/home/.bluefish')).toBeUndefined();
  expect(await importer!.run('/home')).toBeUndefined();
  expect(preferences.get(browsers).map(({ name }) => name)).toEqual(['Old', 'New tab']);
  expect((await kernel.resolve(Commands)).all.filter(({ id }) => id.startsWith('external.'))).toEqual([]);
});
