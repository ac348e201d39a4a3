import { commands, createEmitter, definePlugin, defineService, PluginFolders, type Plugin } from '@shoal/core';
import { disabledPlugins } from '@shoal/runtime';
import { startTestEditor, type TestEditorOptions } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';
import { PluginLoader, PluginStore } from './index.js';
import pluginLoader from './plugin.js';

/** What a source's module does when it is run: give its default export, or throw. */
type Module = () => unknown;

/** A plugin with a command of its own id, which gives `word`. */
const plugin = (id: string, word = id, manifest: Partial<Plugin> = {}): Plugin => ({
  id,
  version: '1.2.3',
  activate: ({ contribute }) => void contribute(commands, { id, title: id, run: () => word }),
  ...manifest,
});

const throwing: Module = () => {
  throw new Error('no luck');
};

async function start(initial: Record<string, Module>, options: TestEditorOptions = {}, safeMode = false) {
  const sources = new Map(Object.entries(initial).map(([name, module]) => [name, { module, revision: 1 }]));
  const changes = createEmitter();
  const loaded: string[] = [];
  const store: PluginStore = {
    safeMode,
    onChange: (listener) => changes.subscribe(listener),
    list: async () =>
      [...sources].map(([name, { revision }]) => ({
        name,
        revision: `${revision}`,
        folder: '/code',
        removal: 'delete',
      })),
    async load(name) {
      loaded.push(name);
      return { default: sources.get(name)!.module() };
    },
    install: (name) => save(name, () => plugin(name)),
    uninstall: (name) => save(name, undefined),
  };
  const editor = await startTestEditor(options);
  onTestFinished(editor.dispose);
  const storePlugin = definePlugin({
    id: 'store',
    version: '1.0.0',
    provides: [PluginStore],
    activate: ({ provide }) => provide(PluginStore, store),
  });
  await editor.kernel.add([storePlugin, pluginLoader]);
  const loader = await editor.kernel.resolve(PluginLoader);
  await loader.whenReady();

  async function save(name: string, module: Module | undefined) {
    if (module) sources.set(name, { module, revision: (sources.get(name)?.revision ?? 0) + 1 });
    else sources.delete(name);
    changes.emit();
    await loader.whenReady();
  }
  const statusOf = (id: string) => editor.kernel.plugins.find(({ plugin }) => plugin.id === id);
  async function setDisabled(...ids: string[]) {
    await editor.preferences.set(disabledPlugins, ids);
    await loader.whenReady();
  }
  /** Another editor with the same settings. */
  async function restart(modules = initial) {
    const paths = (await editor.files.list('/settings')).map(({ name }) => `/settings/${name}`);
    const entries = await Promise.all(paths.map(async (path) => [path, await editor.readText(path)]));
    return start(modules, { files: Object.fromEntries(entries) });
  }
  return { ...editor, loader, loaded, save, statusOf, setDisabled, restart };
}

test('sources may need each other in any order, and each plugin knows its source and its folder', async () => {
  let code: string | undefined;
  const asking = definePlugin({
    id: 'a',
    version: '1.0.0',
    requires: { c: '^1.0.0' },
    inject: { folders: PluginFolders },
    activate: (_, { folders }) => void (code = folders.code),
  });
  const { loader, messages } = await start({
    first: () => Object.freeze(asking),
    second: () => [plugin('b'), [plugin('c')]],
  });
  expect(['a', 'b', 'c', 'store'].map((id) => loader.sourceOf(id))).toEqual(['first', 'second', 'second', undefined]);
  expect([code, messages]).toEqual(['/code', []]);
});

test('only a source that has changed is loaded again, and the plugins that it no longer has are removed', async () => {
  const editor = await start({ one: () => [plugin('a'), plugin('b')], other: () => plugin('c') });
  await editor.save('one', () => plugin('a', 'new'));
  expect([await editor.run('a'), editor.statusOf('b'), editor.loaded]).toEqual([
    'new',
    undefined,
    ['one', 'other', 'one'],
  ]);
  await editor.save('other', undefined);
  expect(editor.statusOf('c')).toBeUndefined();
});

test('new code that does not load leaves the old running', async () => {
  const editor = await start({ one: () => plugin('a') });
  await editor.save('one', throwing);
  expect([await editor.run('a'), editor.messages]).toEqual([
    'a',
    ['"one" was not reloaded, and stays as it was: no luck'],
  ]);
});

test.each<[string, Module]>([
  ['no luck', throwing],
  ['it has no default export', () => undefined],
  ['A plugin needs an "id" and an "activate" function', () => ({ id: 'x' })],
  ['"x" injects "files", which is not a service token', () => plugin('x', '', { inject: { files: undefined! } })],
  ['the id "store" is taken by a built-in plugin', () => plugin('store')],
  ['the id "good" is taken by first', () => plugin('good')],
])('a faulty source is listed as failed until it is mended: %s', async (cause, module) => {
  const editor = await start({ first: () => plugin('good'), bad: module });
  expect([await editor.run('good'), editor.statusOf('bad')?.error]).toEqual([
    'good',
    `"bad" failed to start: ${cause}`,
  ]);
  await editor.save('bad', () => plugin('mended'));
  expect([await editor.run('mended'), editor.statusOf('bad')]).toEqual(['mended', undefined]);
});

test('safe mode runs no module', async () => {
  expect((await start({ one: () => plugin('a') }, {}, true)).loaded).toEqual([]);
});

test('the module of a plugin that is turned off is not run at the next start, nor when it changes', async () => {
  const service = defineService('a.service');
  const provider = plugin('a', '', { title: 'The A', provides: [service], activate: (it) => it.provide(service, 1) });
  const first = await start({ one: () => provider, other: () => plugin('b', 'b', { inject: { service } }) });
  await first.setDisabled('a');
  await expect.poll(() => first.statusOf('a')?.state).toBe('off');
  await first.save('one', throwing);
  expect([first.loaded, first.messages]).toEqual([['one', 'other'], []]);

  const second = await first.restart();
  expect([second.loaded, second.messages]).toEqual([['other'], []]);
  expect(second.statusOf('a')).toMatchObject({ state: 'off', plugin: { title: 'The A', version: '1.2.3' } });
  await second.kernel.setEnabled('a', true);
  await second.loader.whenReady();
  expect([await second.run('b'), second.loaded, second.messages]).toEqual(['b', ['other', 'one'], []]);
});

test('a switch that is moved in another window is followed here', async () => {
  const first = await start({ one: () => plugin('a') }, { preferences: { 'plugins.disabled': ['a'] } });
  const second = await first.restart();
  await second.setDisabled();
  await expect.poll(() => second.run('a')).toBe('a');
  await second.loader.whenReady();
  expect((await second.restart()).statusOf('a')?.state).toBe('active');
});

test('a module is run for as long as one of its plugins is on', async () => {
  const first = await start({ one: () => [plugin('a'), plugin('b')] }, { preferences: { 'plugins.disabled': ['a'] } });
  const second = await first.restart();
  expect([await second.run('b'), second.statusOf('a')?.state]).toEqual(['b', 'off']);
});

test('a plugin that broke while it was off is listed as failed once it is turned on', async () => {
  const first = await start({ one: () => plugin('a') }, { preferences: { 'plugins.disabled': ['a'] } });
  const second = await first.restart({ one: throwing });
  await second.kernel.setEnabled('a', true);
  expect([second.statusOf('a'), second.messages]).toEqual([undefined, ['"one" failed to start: no luck']]);
});

test('the commands install a plugin, and ask before they delete one', async () => {
  const editor = await start({});
  editor.answer({ specifier: ' new ' }, 'new', undefined, 'new', 'Delete');
  await editor.run('plugins.install');
  await editor.run('plugins.uninstall');
  expect(await editor.run('new')).toBe('new');
  await editor.run('plugins.uninstall');
  expect([editor.statusOf('new'), editor.messages]).toEqual([undefined, ['Installed new.', 'Uninstalled new.']]);
});
