import { commands, menus, type MenuEntry, type MenuItem } from '@shoal/core';
import { keyOf } from '../window/keymap.js';
import type { WindowModel } from '../window/window-model.js';

const isMarker = ({ command, entries }: MenuItem): boolean => command === undefined && entries === undefined;

function commandEntry(model: WindowModel, item: MenuItem, givenArgs: readonly unknown[]): MenuEntry {
  const command = model.services.commands.get(item.command!)!;
  const args = item.args ?? givenArgs;
  return {
    title: item.title ?? command.title,
    icon: command.icon,
    group: item.group,
    key: keyOf(model.bindings, command.id, item.args),
    disabled: !model.ask(commands, command, () => command.enabled?.(...args) ?? true),
    checked: model.ask(commands, command, () => command.checked?.(...args)),
    run: () => model.services.commands.run(command.id, ...args),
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
function entriesAt(
  model: WindowModel,
  items: readonly MenuItem[],
  depth: number,
  args: readonly unknown[],
): MenuEntry[] {
  const submenus = submenusAt(items, depth);
  const entries: MenuEntry[] = [];
  for (const item of items) {
    const title = item.path?.[depth];
    if (title === undefined) {
      if (item.command !== undefined) entries.push(commandEntry(model, item, args));
      for (const entry of model.ask(menus, item, () => item.entries?.()) ?? [])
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
        return (children ??= entriesAt(model, members, depth + 1, args));
      },
    });
  }
  return entries;
}

/** The top level of a contributed menu. Deeper levels are made when they are opened. */
export function menuEntries(model: WindowModel, id: string, args: readonly unknown[] = []): MenuEntry[] {
  const items = model
    .itemsOf(menus)
    .filter(
      ({ menu = 'main', command }) => menu === id && (command === undefined || model.services.commands.get(command)),
    );
  return entriesAt(model, items, 0, args);
}

export function showMenu(
  model: WindowModel,
  { x, y }: { x: number; y: number },
  menu: readonly MenuEntry[] | string,
  args: readonly unknown[],
): void {
  const entries = typeof menu === 'string' ? menuEntries(model, menu, args) : menu;
  if (entries.length > 0) model.openMenu({ entries, label: 'Context menu', anchor: new DOMRect(x, y) });
}
