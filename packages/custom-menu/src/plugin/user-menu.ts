import type { Commands, Files, MenuEntry, PluginContext } from '@shoal/core';
import type { SnippetLibrary } from '@shoal/snippets';
import { openStoredFile, snippetMenu, type SnippetServices, type StoredFile } from '@shoal/snippets/editor';
import { counted } from '@shoal/text/wording';
import { defaultMenu } from '../engine/default-menu.js';
import type { CustomMenu } from '../engine/entries.js';
import { parseCustomMenu, writeCustomMenu } from '../engine/menu-file.js';
import { addMissingPaths, withoutEntriesOf } from '../engine/merge.js';
import { toSnippets } from '../engine/to-snippets.js';

export interface MenuServices extends SnippetServices {
  readonly context: PluginContext;
  readonly files: Files;
  readonly registry: Commands;
}

/** The user's stored menu, and what can be done with it. */
export interface UserMenu {
  readonly file: StoredFile<CustomMenu>;
  /** The entries as snippets. */
  library(): SnippetLibrary;
  bar(): readonly MenuEntry[];
  /** Whether it holds more than the default entries. */
  isOwn(): boolean;
  edit(): Promise<void>;
  loadNew(): Promise<void>;
  reset(): Promise<void>;
  copyToSnippets(): Promise<void>;
  importFile(path: string): Promise<string | undefined>;
}

const entryCount = (count: number): string => counted(count, 'entry', 'entries');

export async function openUserMenu(path: string, services: MenuServices): Promise<UserMenu> {
  const { context, dialogs, files, notifications, registry } = services;
  const format = { initial: defaultMenu, read: parseCustomMenu, write: writeCustomMenu };
  const file = await openStoredFile(path, format, files, context);
  const library = () => toSnippets(file.value ?? { entries: [] });
  let bar: readonly MenuEntry[] | undefined;
  let isOwn: boolean | undefined;
  file.onChange(() => (bar = isOwn = undefined));

  /** Gives the number of entries that `change` added. */
  async function grow(change: (menu: CustomMenu) => CustomMenu): Promise<number> {
    let added = 0;
    await file.update((menu) => {
      const grown = change(menu);
      added = grown.entries.length - menu.entries.length;
      return grown;
    });
    return added;
  }

  return {
    file,
    library,
    bar: () => (bar ??= snippetMenu(library(), services)),
    isOwn: () => (isOwn ??= !file.value || withoutEntriesOf(file.value, defaultMenu).entries.length > 0),
    edit: async () => (await import('../ui/menu-editor.js')).editMenu(file, dialogs, context.getSignal()),
    async loadNew() {
      const added = await grow((menu) => addMissingPaths(menu, defaultMenu));
      notifications.info(added > 0 ? `Read the custom menu, and added ${entryCount(added)}.` : 'Read the custom menu.');
    },
    async reset() {
      const message = 'Replace the whole custom menu with the default one? Your own entries will be lost.';
      if (await dialogs.ask({ title: 'Reset the custom menu', message, choices: ['Reset'] }))
        await file.update(() => defaultMenu);
    },
    async copyToSnippets() {
      const outcome = await registry.run('snippets.add', library(), 'the custom menu');
      notifications.info(typeof outcome === 'string' ? outcome : 'Every entry is among the snippets already.');
    },
    async importFile(source) {
      const imported = parseCustomMenu(await files.read(source), source);
      let added = 0;
      // As in Bluefish, the user's menu takes the place of the default one, which has the same jobs under other titles.
      await file.update((menu) => {
        const own = withoutEntriesOf(menu, defaultMenu);
        const merged = addMissingPaths(own, imported);
        added = withoutEntriesOf(merged, menu).entries.length;
        return added > 0 ? merged : menu;
      });
      return added > 0 ? `Added ${entryCount(added)} from ${source}.` : undefined;
    },
  };
}
