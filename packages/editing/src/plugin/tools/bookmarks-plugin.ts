import {
  commands,
  Commands,
  definePlugin,
  Dialogs,
  Documents,
  Host,
  keyBindings,
  menus,
  optional,
  panels,
  PluginStorage,
  Workbench,
  type Plugin,
  type TextDocument,
} from '@shoal/core';
import { Bookmark } from 'lucide';
import manifest from '../../../package.json' with { type: 'json' };
import type { BookmarkList } from './bookmark-list.js';
import { followRename, storedBookmarks } from './stored-bookmarks.js';

const keyOf = ({ path, id }: TextDocument): string => path ?? id;
const lineOf = ({ state }: TextDocument): number => state.doc.lineAt(state.selection.main.head).number;

const table: readonly {
  name: string;
  title: string;
  key?: string;
  run(list: BookmarkList, document: TextDocument): unknown;
}[] = [
  {
    name: 'toggle',
    title: 'Toggle bookmark',
    key: 'Mod-k k',
    run: (list, document) => list.toggle(keyOf(document), lineOf(document)),
  },
  { name: 'name', title: 'Name bookmark…', run: (list, document) => list.name(keyOf(document), lineOf(document)) },
  { name: 'next', title: 'Next bookmark', key: 'Mod-k n', run: (list, document) => list.step(document, 1) },
  { name: 'previous', title: 'Previous bookmark', key: 'Mod-k p', run: (list, document) => list.step(document, -1) },
  {
    name: 'clear',
    title: 'Remove the bookmarks of this document',
    run: (list, document) => list.change(keyOf(document), () => []),
  },
];

export const bookmarksPlugin: Plugin = definePlugin({
  id: 'shoal.bookmarks',
  version: manifest.version,
  title: 'Bookmarks',
  description: 'Marks lines, follows them through edits, and keeps them.',
  inject: {
    documents: Documents,
    host: Host,
    dialogs: Dialogs,
    storage: PluginStorage,
    registry: Commands,
    workbench: optional(Workbench),
  },
  activate(context, services) {
    const { contribute, onDispose, report } = context;
    const { documents, storage, workbench } = services;
    let loading: Promise<BookmarkList> | undefined;
    const list = (): Promise<BookmarkList> =>
      (loading ??= import('./bookmark-list.js').then(({ BookmarkList }) => new BookmarkList(context, services)));
    function loadFor({ path = '' }: TextDocument): void {
      if (workbench && storage.get(storedBookmarks)[path]) list().catch(report);
    }
    documents.all.forEach(loadFor);
    onDispose(documents.onChange(({ kind, document }) => kind === 'opened' && loadFor(document)));
    if (documents.onRename) onDispose(documents.onRename(({ from, to }) => followRename(storage, from, to)));

    const path = ['Document', 'Bookmarks'];
    for (const entry of table) {
      const id = `bookmarks.${entry.name}`;
      const run = async (): Promise<unknown> => entry.run(await list(), documents.active!);
      contribute(commands, {
        id,
        title: entry.title,
        category: 'Document',
        enabled: () => documents.active !== undefined,
        run,
      });
      contribute(menus, { path, command: id });
      if (entry.key) contribute(keyBindings, { key: entry.key, command: id });
    }
    contribute(commands, {
      id: 'bookmarks.import',
      title: 'Add bookmarks',
      inPalette: false,
      run: async (marks) => (await list()).add(marks as Parameters<BookmarkList['add']>[0]),
    });
    contribute(menus, { path, group: 'language', rank: 33 });
    contribute(panels, {
      id: 'bookmarks',
      title: 'Bookmarks',
      icon: Bookmark,
      location: 'side',
      rank: 60,
      render: async (element) =>
        (await import('../../ui/bookmarks-panel.js')).renderBookmarks(element, await list(), services, report),
    });
  },
});
