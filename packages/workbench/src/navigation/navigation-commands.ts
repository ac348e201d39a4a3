import {
  commands,
  keyBindings,
  menus,
  type Command,
  type Dialogs,
  type Documents,
  type Host,
  type PluginContext,
} from '@shoal/core';
import { basename, dirname, isWithin } from '@shoal/text/paths';
import type { TabList } from '../tabs/tab-list.js';
import { isModified, type Tab } from '../tabs/tab-order.js';
import { ClosedTabs } from './closed-tabs.js';
import { Places } from './places.js';

interface Services {
  readonly documents: Documents;
  readonly dialogs: Dialogs;
  readonly host: Host;
}

/**
 * The commands that go back and forward, switch and list tabs in order of use, and reopen one. The result is to be told
 * whether a modifier key is held: for as long as one is, each switch goes one tab further back.
 */
export function contributeNavigation(
  context: PluginContext,
  tabs: TabList,
  services: Services,
): (isHeld: boolean) => void {
  const { contribute } = context;
  const { documents, dialogs, host } = services;
  const places = new Places(context, tabs, documents);
  const closed = new ClosedTabs(tabs, documents);
  let isHeld = false;
  /** The order of use from before the switching began. */
  let order: Tab[] | undefined;

  function switchBy(step: number): void {
    const row = (order ?? tabs.recent).filter((tab) => tabs.all.includes(tab));
    if (isHeld) order = row;
    tabs.activate(row.at((row.indexOf(tabs.front!) + step) % row.length)!);
    tabs.restoreRecent(row);
  }

  function folderOf(path: string): string {
    const root = host.folders.find((folder) => isWithin(path, folder));
    return root === undefined ? dirname(path) : basename(root) + dirname(path).slice(root.length);
  }

  async function list(): Promise<void> {
    // The one in front goes last, so that Enter goes to the one before it.
    const [front, ...others] = tabs.recent;
    const items = [...others, front!].map((tab) => ({
      tab,
      title: tab.name,
      detail: [tab.path && folderOf(tab.path), isModified(tab) && 'not saved'].filter(Boolean).join(' · '),
    }));
    const picked = await dialogs.pick('Go to a tab', items);
    if (picked && tabs.all.includes(picked.tab)) tabs.activate(picked.tab);
  }

  const hasSeveral = (): boolean => tabs.all.length > 1;
  const own: (Command & { key: string; mac?: string; group?: string })[] = [
    // Never disabled: the browser would take the key, and leave the editor.
    {
      id: 'workbench.back',
      title: 'Back',
      key: 'Alt-ArrowLeft',
      mac: 'Ctrl--',
      group: 'places',
      run: () => places.go(-1),
    },
    {
      id: 'workbench.forward',
      title: 'Forward',
      key: 'Alt-ArrowRight',
      mac: 'Ctrl-Shift--',
      group: 'places',
      run: () => places.go(1),
    },
    {
      id: 'workbench.listTabs',
      title: 'List all tabs…',
      key: 'Mod-e',
      group: 'tabs',
      enabled: () => tabs.all.length > 0,
      run: list,
    },
    {
      id: 'workbench.recentTab',
      title: 'Last used tab',
      key: 'Ctrl-`',
      group: 'tabs',
      enabled: hasSeveral,
      run: () => switchBy(1),
    },
    {
      id: 'workbench.leastRecentTab',
      title: 'Least recently used tab',
      key: 'Ctrl-Shift-`',
      enabled: hasSeveral,
      run: () => switchBy(-1),
    },
    {
      id: 'workbench.reopenTab',
      title: 'Reopen closed tab',
      category: 'File',
      key: 'Alt-u',
      enabled: () => closed.canReopen,
      run: () => closed.reopen(),
    },
  ];
  for (const { key, mac, group, ...command } of own) {
    contribute(commands, { category: 'View', ...command });
    contribute(keyBindings, { key, mac, command: command.id });
    if (group) contribute(menus, { path: ['View', 'Go to'], command: command.id, group, rank: 10 });
  }
  const reopen = { command: 'workbench.reopenTab', group: 'close', rank: 81 };
  contribute(menus, { ...reopen, path: ['File'] }, { ...reopen, menu: 'welcome', rank: 40 });

  return (held) => {
    isHeld = held;
    if (!held) order = undefined;
  };
}
