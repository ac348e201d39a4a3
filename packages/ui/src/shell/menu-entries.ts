import { commands, menus, type MenuEntry, type MenuItem } from '@shoal/core';
import { keyOf } from './keymap.js';
import type { Shell } from './shell.js';

const entriesShape = [{ title: 'string', 'icon?': [[]], 'key?': 'string' }];

const isMarker = ({ command, entries }: MenuItem): boolean => command === undefined && entries === undefined;

function commandEntry(shell: Shell, item: MenuItem, givenArgs: readonly unknown[]): MenuEntry {
  const command = shell.services.commands.get(item.command!)!;
  const args = item.args ?? givenArgs;
  return {
    title: item.title ?? command.title,
    icon: command.icon,
    group: item.group,
    key: keyOf(shell.bindings, command.id, item.args),
    disabled: !shell.ask(commands, command, () => command.enabled?.(...args) ?? true),
    checked: shell.ask(commands, command, () => command.checked?.(...args)),
    run: () => shell.services.commands.run(command.id, ...args),
  };
}

function submenusAt(
  items: readonly MenuItem[],
  depth: number,
): Map<string, { members: MenuItem[]; marker?: MenuItem }> {
  const submenus: ReturnType<typeof submenusAt> = new Map();
  for (const item of items) {
    const title = item.path?.[depth];
    if (title === undefined) continue;
    const submenu = submenus.get(title) ?? submenus.set(title, { members: [] }).get(title)!;
    submenu.members.push(item);
    if (isMarker(item) && item.path!.length === depth + 1) submenu.marker ??= item;
  }
  return submenus;
}

/** One level of a menu. A submenu stands where its marker does, or else where its first item does. */
function entriesAt(shell: Shell, items: readonly MenuItem[], depth: number, args: readonly unknown[]): MenuEntry[] {
  const submenus = submenusAt(items, depth);
  const entries: MenuEntry[] = [];
  for (const item of items) {
    const title = item.path?.[depth];
    if (title === undefined) {
      if (item.command !== undefined) entries.push(commandEntry(shell, item, args));
      for (const entry of shell.ask(menus, item, () => item.entries?.() ?? undefined, entriesShape) ?? [])
        entries.push({ group: item.group, ...entry });
      continue;
    }
    const { members, marker } = submenus.get(title)!;
    if (item !== (marker ?? members[0]) || members.every(isMarker)) continue;
    let children: MenuEntry[] | undefined;
    entries.push({
      title,
      group: marker?.group,
      get children() {
        return (children ??= entriesAt(shell, members, depth + 1, args));
      },
    });
  }
  return entries;
}

/** The top level of a contributed menu. Deeper levels are made when they are opened. */
export function menuEntries(shell: Shell, id: string, args: readonly unknown[] = []): MenuEntry[] {
  const items = shell
    .itemsOf(menus)
    .filter(
      ({ menu = 'main', command }) => menu === id && (command === undefined || shell.services.commands.get(command)),
    );
  return entriesAt(shell, items, 0, args);
}

/** Opens the given entries, or a contributed menu, at a point of the viewport. */
export function showMenu(
  shell: Shell,
  { x, y }: { x: number; y: number },
  menu: readonly MenuEntry[] | string,
  args: readonly unknown[],
): void {
  const entries = typeof menu === 'string' ? menuEntries(shell, menu, args) : menu;
  if (entries.length > 0) shell.openMenu({ entries, label: 'Context menu', anchor: new DOMRect(x, y) });
}
