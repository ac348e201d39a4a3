import { codedError, Commands, definePlugin, Documents, Host, SavedState, viewers, Viewers } from '@shoal/core';
import { expect, test, vi } from 'vitest';
import { TabList } from '../../packages/workbench/src/tabs/tab-list.js';
import { World } from './world.js';

const tabsPlugin = definePlugin({
  id: 'tabs',
  version: '1.0.0',
  inject: { documents: Documents, host: Host, savedState: SavedState },
  provides: [Viewers],
  activate: (context, services) => context.provide(Viewers, new TabList(context, services)),
});

async function start(...names: string[]) {
  const world = new World({ 'a.txt': 'a', 'b.txt': 'b', 'c.map': 'c' });
  const initialFiles = names.map((name) => world.path(name));
  const window = await world.open(world.server, { plugins: tabsPlugin, initialFiles });
  const [tabs, commands] = [(await window.kernel.resolve(Viewers)) as TabList, await window.kernel.resolve(Commands)];
  const save = vi.fn<() => void>();
  const open = () => ({ render() {}, save });
  const maps = definePlugin({
    id: 'maps',
    version: '1.0.0',
    activate: ({ contribute }) => void contribute(viewers, { id: 'map', title: 'Map', extensions: ['.map'], open }),
  });
  return {
    world,
    window,
    tabs,
    save,
    run: (command: string) => world.finish(commands.run(command)),
    addViewer: () => world.finish(window.kernel.add([maps])),
    /** The tab in front is in brackets, and one that is not text has its viewer's id. */
    row: () =>
      tabs.all
        .map((tab) => [tab, 'viewer' in tab ? `${tab.viewer}:${tab.name}` : tab.name] as const)
        .map(([tab, name]) => (tab === tabs.front ? `[${name}]` : name))
        .join(' '),
  };
}

test.each([
  [['a.txt', 'c.map'], 'a.txt [map:c.map]'],
  [['a.txt', 'c.map', 'b.txt'], 'a.txt [b.txt] map:c.map'],
])('of the first files %j, one moves to a viewer that starts later', async (names, expected) => {
  const { addViewer, row } = await start(...names);
  await addViewer();
  expect(row()).toBe(expected);
});

test('a viewer that starts later leaves an edited text alone', async () => {
  const { window, run, addViewer, row } = await start('c.map');
  window.documents.active!.insert('my ');
  await run('file.save');
  await addViewer();
  expect(row()).toBe('[c.map]');
});

test('a viewer that starts later does not bring a closed file back', async () => {
  const { run, addViewer, row } = await start('c.map');
  await run('file.close');
  await addViewer();
  expect(row()).toBe('');
});

test('the message about a failed save goes once that text is saved', async () => {
  const { world, window, run } = await start('a.txt', 'b.txt');
  const [other, document] = window.documents.all;
  document!.insert('my ');
  await world.server.become('down');
  await run('file.save');
  await world.server.become('up');
  await world.finish(window.documents.save(other!));
  expect(window.dismissed).toEqual([]);
  await run('file.save');
  expect(window.dismissed).toEqual([expect.stringContaining('Your text is still here')]);
});

test('the message about a failed save goes once that viewer has saved', async () => {
  const { window, tabs, save, run, addViewer } = await start('c.map');
  await addViewer();
  tabs.active!.update({ modified: true });
  save.mockRejectedValueOnce(codedError('ENOSPC', 'the disk is full'));
  await run('file.save');
  expect(window.dismissed).toEqual([]);
  await run('file.save');
  expect(window.dismissed).toEqual([expect.stringContaining('Your changes are still here')]);
});
