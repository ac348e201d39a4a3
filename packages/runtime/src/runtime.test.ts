import {
  commands,
  Commands,
  definePlugin,
  defineService,
  Files,
  Host,
  numberPreference,
  startupTasks,
  type Command,
  type Plugin,
} from '@shoal/core';
import { startTestEditor, type TestEditorOptions } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';
import { MemoryFiles, startEditor } from './index.js';

const path = '/settings/preferences.json';
const width = numberPreference({ id: 'width', label: 'Width', default: 4, min: 1 });
const stored = (values: object, version = 1) => JSON.stringify({ version, values }, null, 2);

async function start(options: TestEditorOptions) {
  const editor = await startTestEditor(options);
  onTestFinished(editor.dispose);
  return editor;
}

test('settings of unknown plugins, and those that another window wrote meanwhile, are kept', async () => {
  const { preferences, files, readText } = await start({ preferences: { 'gone.colour': 'red' } });
  void files.write(path, Buffer.from(stored({ 'gone.colour': 'red', other: 1 })));
  await preferences.set(width, 8);
  expect(JSON.parse(await readText(path))).toEqual({
    version: 1,
    values: { 'gone.colour': 'red', other: 1, width: 8 },
  });
});

test('a change by another window shows', async () => {
  const { preferences, files } = await start({});
  await files.write(path, Buffer.from(stored({ width: 2 })));
  await expect.poll(() => preferences.get(width)).toBe(2);
});

test.each([0, 'wide', null])('the unfit value %j reads as the default', async (value) => {
  expect((await start({ preferences: { width: value } })).preferences.get(width)).toBe(4);
});

test.each([
  ['with a byte order mark', Buffer.from(`\ufeff${stored({ width: 2 })}`)],
  ['as UTF-16', Buffer.from(`\ufeff${stored({ width: 2 })}`, 'utf16le')],
  ['with CRLF and blank lines in front', Buffer.from(`\n\n${stored({ width: 2 })}`.replaceAll('\n', '\r\n'))],
])('a file saved %s reads the same', async (_, bytes) => {
  expect((await start({ files: { [path]: bytes } })).preferences.get(width)).toBe(2);
});

test('a damaged file is set aside and reported', async () => {
  const { preferences, messages, readText } = await start({ files: { [path]: '{"version": 1, "val' } });
  await preferences.set(width, 8);
  const [, aside] = /is damaged .* set aside as (.*)\.$/.exec(messages[0]!)!;
  expect(await readText(aside!)).toBe('{"version": 1, "val');
  expect(JSON.parse(await readText(path)).values).toEqual({ width: 8 });
});

test('a file of a later release is never written', async () => {
  const { preferences, messages, readText } = await start({ files: { [path]: stored({}, 2) } });
  await preferences.set(width, 8);
  expect([preferences.get(width), await readText(path), messages[0]]).toEqual([
    8,
    stored({}, 2),
    expect.stringContaining('newer Shoal'),
  ]);
});

const offering = (id: string, ...items: Command[]): Plugin => ({
  id,
  version: '1.0.0',
  activate: ({ contribute }) => void contribute(commands, ...items),
});

test('a plugin that the user turned off is never activated', async () => {
  const { run } = await start({
    plugins: offering('p', { id: 'c', title: 'C', run() {} }),
    preferences: { 'plugins.disabled': ['p'] },
  });
  await expect(run('c')).rejects.toThrow('There is no command "c"');
});

test('a command that throws is named with its plugin, and one that lacks a service is hidden', async () => {
  const failing = { id: 'fail', title: 'Fail…', run: () => Promise.reject(new Error('no luck')) };
  const needy = { id: 'needy', title: 'Needy', needs: [defineService('absent')], run() {} };
  const { run, kernel } = await start({ plugins: offering('p', failing, needy) });
  await expect(run('fail')).rejects.toThrow('Fail (p): no luck');
  expect((await kernel.resolve(Commands)).get('needy')).toBeUndefined();
});

async function startWithLater(later: () => Promise<Plugin[]>, first: Plugin[] = []) {
  const files = new MemoryFiles();
  await files.write(path, Buffer.from(stored({ 'plugins.disabled': ['unwanted'] })));
  const host = definePlugin({
    id: 'host',
    version: '1.0.0',
    provides: [Files, Host],
    activate({ provide }) {
      provide(Files, files);
      provide(Host, { folders: ['/'], initialFiles: [], homeFolder: '/', settingsFolder: '/settings' });
    },
  });
  const kernel = await startEditor({ plugins: [host, first], later });
  onTestFinished(() => kernel.dispose());
  return kernel;
}

test('later plugins wait for the first files, and none starts twice or against the user’s choice', async () => {
  const log: string[] = [];
  const plugin = (id: string): Plugin => ({ id, version: '1.0.0', activate: () => void log.push(id) });
  const opener = definePlugin({
    id: 'opener',
    version: '1.0.0',
    activate: ({ contribute }) =>
      void contribute(startupTasks, { done: new Promise(setImmediate).then(() => log.push('opened')) }),
  });
  await startWithLater(async () => ['first', 'unwanted', 'last'].map(plugin), [plugin('first'), opener]);
  expect(log).toEqual(['first', 'opened', 'last']);
});

test('later plugins that cannot be loaded are reported', async () => {
  const kernel = await startWithLater(() => Promise.reject(new Error('no line')));
  const messages: string[] = [];
  kernel.onProblem(({ message }) => messages.push(message));
  expect(messages).toEqual([expect.stringContaining('no line')]);
});
