import {
  definePlugin,
  Dialogs,
  Documents,
  Host,
  SavedState,
  viewers,
  Viewers,
  type Viewer,
  type ViewerTab,
} from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { longestState } from './stored-tabs.js';
import { contributeTabCommands } from './tab-commands.js';
import { TabList } from './tab-list.js';

const tabsPlugin = definePlugin({
  id: 'tabs',
  version: '1.0.0',
  inject: { documents: Documents, host: Host, savedState: SavedState, dialogs: Dialogs },
  provides: [Viewers],
  activate(context, services) {
    const tabs = new TabList(context, services);
    contributeTabCommands(context, tabs, services);
    context.provide(Viewers, tabs);
  },
});

async function start(open: Viewer['open'] = () => ({ render() {} }), more: Record<string, string> = {}) {
  const guest = definePlugin({
    id: 'guest',
    version: '1.0.0',
    activate: ({ contribute }) =>
      void contribute(
        viewers,
        { id: 'map', title: 'Map', extensions: ['.MAP'], open },
        { id: 'outline', title: 'Outline', extensions: ['.txt'], secondary: true, open },
      ),
  });
  const files = { '/project/a.txt': 'a', '/project/b.txt': 'b', '/project/c.map': 'c', ...more };
  const editor = await startTestEditor({ plugins: [tabsPlugin, guest], files });
  onTestFinished(editor.dispose);
  const tabs = (await editor.kernel.resolve(Viewers)) as TabList;
  return {
    ...editor,
    tabs,
    /** The tabs' names, with the one in front in brackets. */
    row: () => tabs.all.map((tab) => (tab === tabs.front ? `[${tab.name}]` : tab.name)).join(' '),
    async open(...names: string[]) {
      for (const name of names) await editor.run('file.open', `/project/${name}`);
    },
  };
}

test('a file opens once in its viewer, and no document is active while that is in front', async () => {
  const { open, row, documents, run } = await start();
  await open('a.txt', 'c.map', 'b.txt', 'c.map');
  expect([row(), documents.active]).toEqual(['a.txt [c.map] b.txt', undefined]);
  await run('workbench.nextTab');
  expect([row(), documents.active?.name]).toEqual(['a.txt c.map [b.txt]', 'b.txt']);
});

test('a file opens as text at a line, and either way through "Open with"', async () => {
  const { run, answer, tabs, documents } = await start();
  await run('file.open', '/project/c.map', { line: 1 });
  expect(documents.active?.name).toBe('c.map');
  answer('Outline');
  await run('file.openWith', '/project/a.txt');
  expect(tabs.active).toMatchObject({ viewer: 'outline', path: '/project/a.txt' });
  answer('Text');
  await run('file.openWith');
  expect(documents.active?.name).toBe('a.txt');
});

test('tabs of both kinds move past each other, and closing one shows the one seen before it', async () => {
  const { open, row, run } = await start();
  await open('a.txt', 'c.map', 'b.txt');
  await run('workbench.moveTabLeft');
  await run('workbench.moveTabLeft');
  expect(row()).toBe('[b.txt] a.txt c.map');
  await open('a.txt', 'c.map');
  await run('workbench.moveTabLeft');
  await open('b.txt');
  expect(row()).toBe('[b.txt] c.map a.txt');
  await run('file.close');
  expect(row()).toBe('[c.map] a.txt');
  await run('file.close');
  expect(row()).toBe('[a.txt]');
});

test('a tab comes back in its place with its unsaved state, and its viewer is not asked until it is shown', async () => {
  const first = await start();
  await first.open('a.txt', 'c.map', 'b.txt', 'c.map');
  first.tabs.active!.update({ state: { pins: 3 }, modified: true });
  await first.dispose();

  const open = vi.fn<Viewer['open']>();
  const second = await start(open, { '/settings/state.json': await first.readText('/settings/state.json') });
  for (const name of ['a.txt', 'b.txt']) await second.documents.open(`/project/${name}`, { background: true });
  expect(second.row()).toBe('a.txt [c.map] b.txt');
  expect(second.tabs.active).toMatchObject({ state: { pins: 3 }, modified: true });
  expect(open).not.toHaveBeenCalled();
});

test('closing an unsaved tab asks, and a save that fails leaves it open', async () => {
  const save = vi.fn<() => void>().mockRejectedValueOnce(new Error('the disk is full'));
  const { open, row, run, tabs, answer, messages } = await start(() => ({ render() {}, save }));
  await open('c.map');
  tabs.active!.update({ modified: true });
  answer('Save', 'Save');
  await run('file.closeAll');
  expect([row(), ...messages]).toEqual([
    '[c.map]',
    '"guest" could not save c.map: the disk is full. Your changes are still here.',
  ]);
  await run('file.closeAll');
  expect([row(), save.mock.calls.length]).toEqual(['', 2]);
});

test('a change made during a save is still unsaved', async () => {
  const { open, run, tabs } = await start((tab) => ({ render() {}, save: () => tab.update({ state: 2 }) }));
  await open('c.map');
  tabs.active!.update({ state: 1, modified: true });
  await run('file.saveAll');
  expect(tabs.active!.modified).toBe(true);
});

test('a state that is not JSON is refused, and the user hears once of one too large to keep', async () => {
  const { tabs, messages, kernel } = await start();
  const tab = tabs.open('map');
  expect(() => tab.update({ state: 1n })).toThrow(TypeError);
  for (const letter of 'ab') tab.update({ state: letter.repeat(longestState), modified: true });
  expect(messages).toEqual([expect.stringContaining('The changes to Map are too large')]);
  expect((await kernel.resolve(SavedState)).get({ id: 'workbench.viewerTabs:/project', default: {} })).toEqual({
    version: 1,
    tabs: [],
  });
});

test('a tab follows its folder, whoever renames it', async () => {
  const { tabs, kernel } = await start(undefined, { '/project/old/a.map': 'a' });
  const documents = await kernel.resolve(Documents);
  tabs.open('map', { path: '/project/older/a.map' });
  tabs.open('map', { path: '/project/old/a.map', state: 5 });
  await documents.rename('/project/old', '/project/new');
  expect(tabs.tabs.map(({ path }) => path)).toEqual(['/project/older/a.map', '/project/new/a.map']);
  expect(tabs.active).toMatchObject({ path: '/project/new/a.map', state: 5 });
});

test('a tab outlasts its plugin being turned off, and is filled anew when that is back', async () => {
  const dispose = vi.fn<() => void>();
  const { tabs, kernel } = await start(() => ({ render() {}, dispose }));
  const tab = tabs.open('map');
  const before = await tabs.contentOf(tab);
  await kernel.setEnabled('guest', false);
  expect(dispose).toHaveBeenCalledOnce();
  await expect(tabs.contentOf(tab)).rejects.toThrow('Map needs the viewer "map"');
  await kernel.setEnabled('guest', true);
  expect(await tabs.contentOf(tab)).not.toBe(before);
});

test.each<[string, (tab: ViewerTab) => any, string]>([
  ['throws', () => JSON.parse('{'), 'JSON'],
  ['returns nonsense', () => 5, 'nothing with a "render" function'],
  ['never settles', () => new Promise(() => {}), 'it did not answer'],
])('a viewer that %s is named, and its tab can be closed', async (_, open, cause) => {
  const { tabs, run, row } = await start(open);
  vi.useFakeTimers();
  const failure = tabs.contentOf(tabs.open('map')).catch(String);
  await vi.runAllTimersAsync();
  vi.useRealTimers();
  expect(await failure).toMatch(new RegExp(`"guest" could not open Map: .*${cause}`));
  await run('file.close');
  expect(row()).toBe('');
});
