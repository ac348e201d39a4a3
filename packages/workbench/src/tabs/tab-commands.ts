import {
  codeOf,
  commands,
  keyBindings,
  menus,
  type Dialogs,
  type Documents,
  type MenuEntry,
  type PluginContext,
} from '@shoal/core';
import { basename } from '@shoal/text/paths';
import type { TabList } from './tab-list.js';
import type { Tab } from './tab-order.js';

interface Services {
  readonly documents: Documents;
  readonly dialogs: Dialogs;
}

/** The commands that step through the tabs, move them, and open a file in another kind of tab. */
export function contributeTabCommands({ contribute }: PluginContext, tabs: TabList, services: Services): void {
  const { documents, dialogs } = services;
  const row = (): Tab[] => tabs.tabsOf(tabs.halves.focused);
  const neighbour = (step: number): Tab => row().at((row().indexOf(tabs.front!) + step) % row().length)!;
  const show = (step: number) => () => tabs.activate(neighbour(step));
  const move = (step: number) => () => tabs.move(tabs.front!, tabs.all.indexOf(neighbour(step)));
  const enabled = (): boolean => row().length > 1 && tabs.front !== undefined;
  for (const { key, ...command } of [
    { id: 'workbench.nextTab', title: 'Next tab', key: 'Alt-PageDown', run: show(1) },
    { id: 'workbench.previousTab', title: 'Previous tab', key: 'Alt-PageUp', run: show(-1) },
    { id: 'workbench.moveTabRight', title: 'Move tab right', key: 'Shift-Alt-PageDown', run: move(1) },
    { id: 'workbench.moveTabLeft', title: 'Move tab left', key: 'Shift-Alt-PageUp', run: move(-1) },
  ]) {
    contribute(commands, { ...command, category: 'View', enabled });
    contribute(keyBindings, { key, command: command.id });
  }

  /** The tree's menu gives a path, and a tab's menu gives the tab. */
  const pathOf = (given: unknown): string | undefined =>
    typeof given === 'string' ? given : (tabs.all.find((tab) => tab === given) ?? tabs.front)?.path;

  const openAsText = (path: string): Promise<unknown> =>
    documents.open(path).catch((error: unknown) => {
      if (codeOf(error) !== 'EBINARY') throw error;
      return documents.open(path, { encoding: 'utf-8' });
    });

  const id = 'file.openWith';
  contribute(commands, {
    id,
    title: 'Open with…',
    category: 'File',
    enabled: (given) => pathOf(given) !== undefined && tabs.forFile(pathOf(given)!).length > 0,
    async run(given) {
      const path = pathOf(given)!;
      const ways: MenuEntry[] = [
        ...tabs.forFile(path).map((viewer) => ({ title: viewer.title, run: () => tabs.open(viewer.id, { path }) })),
        { title: 'Text', run: () => openAsText(path) },
      ];
      await (
        await dialogs.pick(`Open ${basename(path)} with`, ways)
      )?.run!();
    },
  });
  contribute(
    menus,
    { path: ['View', 'Go to'], group: 'tabs', rank: 90 },
    { path: ['View', 'Go to'], command: 'workbench.nextTab', group: 'tabs', rank: 20 },
    { path: ['View', 'Go to'], command: 'workbench.previousTab', group: 'tabs', rank: 20 },
    ...['tab', 'viewer-tab', 'file-tree'].map((menu) => ({ menu, command: id, group: 'open', rank: 5 })),
  );
}
