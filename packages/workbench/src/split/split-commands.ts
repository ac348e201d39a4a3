import { commands, keyBindings, menus, type Command, type PluginContext } from '@shoal/core';
import { Columns2, Rows2 } from 'lucide';
import type { TabList } from '../tabs/tab-list.js';
import type { Tab } from '../tabs/tab-order.js';
import type { Direction } from './halves.js';

/** The commands that split the window, move between its halves, and join them. */
export function contributeSplitCommands({ contribute }: PluginContext, tabs: TabList): void {
  const { halves } = tabs;
  const targetOf = (given: unknown): Tab | undefined => tabs.all.find((tab) => tab === given) ?? tabs.front;
  const hasTab = (): boolean => tabs.front !== undefined;
  const isSplit = (): boolean => halves.isSplit;

  const split = (direction: Direction) => (given: unknown) => {
    if (halves.isSplit && halves.direction !== direction) tabs.arrange(() => halves.beside(direction));
    else tabs.showIn(halves.beside(direction), targetOf(given)!);
  };

  const own: (Command & { key: string })[] = [
    {
      id: 'workbench.splitRight',
      title: 'Split side by side',
      key: 'Mod-\\',
      icon: Columns2,
      enabled: hasTab,
      run: split('row'),
    },
    {
      id: 'workbench.splitDown',
      title: 'Split stacked',
      key: 'Mod-k \\',
      icon: Rows2,
      enabled: hasTab,
      run: split('column'),
    },
    {
      id: 'workbench.moveToOtherHalf',
      title: 'Move to the other half',
      key: 'Mod-k m',
      enabled: () => hasTab() && (halves.isSplit || tabs.all.length > 1),
      run: (given) => tabs.showIn(halves.beside(), targetOf(given)!, halves.focused),
    },
    {
      id: 'workbench.focusOtherHalf',
      title: 'Go to the other half',
      key: 'Alt-o',
      enabled: isSplit,
      run: () => tabs.focus(halves.other),
    },
    {
      id: 'workbench.joinHalves',
      title: 'Join the halves',
      key: 'Mod-k j',
      enabled: isSplit,
      run: () => tabs.arrange(() => halves.join()),
    },
  ];
  for (const { key, ...command } of own) {
    contribute(commands, { ...command, category: 'View' });
    contribute(keyBindings, { key, command: command.id, rank: 200 });
    contribute(menus, { path: ['View', 'Split'], command: command.id });
  }
  contribute(
    menus,
    { path: ['View', 'Split'], group: 'tabs', rank: 89 },
    ...['tab', 'viewer-tab'].flatMap((menu) =>
      own.slice(0, 3).map(({ id }) => ({ menu, command: id, group: 'split', rank: 85 })),
    ),
  );
}
