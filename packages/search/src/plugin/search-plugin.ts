import {
  commands,
  Commands,
  definePlugin,
  Dialogs,
  Documents,
  keyBindings,
  menus,
  toolbars,
  optional,
  Workbench,
  type Icon,
  type Plugin,
} from '@shoal/core';
import { Replace, Search } from 'lucide';
import manifest from '../../package.json' with { type: 'json' };
import type { FindActions } from '../ui/actions.js';

const table: readonly {
  action: Exclude<keyof FindActions, 'withMatchedLines'>;
  title: string;
  key: string;
  mac?: string;
  icon?: Icon;
}[] = [
  { action: 'find', title: 'Find…', key: 'Mod-f', icon: Search },
  { action: 'replace', title: 'Replace…', key: 'Mod-h', mac: 'Mod-Alt-f', icon: Replace },
  { action: 'next', title: 'Find next', key: 'Mod-g' },
  { action: 'previous', title: 'Find previous', key: 'Mod-Shift-g' },
];

/** The find and replace bar. */
const searchPlugin: Plugin = definePlugin({
  id: 'shoal.search',
  version: manifest.version,
  title: 'Find and replace',
  description: 'Finds and replaces text or patterns, in one document or in all that are open.',
  inject: { documents: Documents, dialogs: Dialogs, registry: Commands, workbench: optional(Workbench) },
  activate(context, { documents, dialogs, registry, workbench }) {
    if (!workbench) return;
    const { contribute, getSignal } = context;
    let actions: FindActions | undefined;

    async function run(action: (loaded: FindActions) => unknown): Promise<void> {
      if (!actions) {
        // What is typed while the bar loads is not meant for the text.
        workbench!.view?.contentDOM.blur();
        const { createFindActions } = await import('../ui/actions.js');
        if (getSignal().aborted) return;
        actions ??= createFindActions(context, { documents, dialogs, workbench: workbench! });
      }
      await action(actions);
    }

    contribute(menus, { path: ['Edit', 'Find'], group: 'search', rank: 40 });
    for (const { action, title, key, mac, icon } of table) {
      const id = `search.${action}`;
      const place = { command: id, group: 'search', rank: 40 };
      const enabled = (): boolean => documents.active !== undefined;
      contribute(commands, {
        id,
        title,
        icon,
        category: 'Edit',
        enabled,
        run: () => run((loaded) => loaded[action]()),
      });
      contribute(keyBindings, { key, mac, command: id });
      contribute(menus, { ...place, path: ['Edit', 'Find'] });
      if (icon) contribute(toolbars, place);
    }
    const [id, addBookmarks] = ['search.bookmarkMatches', 'bookmarks.import'];
    contribute(commands, {
      id,
      title: 'Bookmark all matches',
      category: 'Document',
      enabled: () => documents.active !== undefined && registry.get(addBookmarks) !== undefined,
      run: () => run((loaded) => loaded.withMatchedLines((lines) => registry.run(addBookmarks, lines))),
    });
    contribute(menus, { path: ['Document', 'Bookmarks'], command: id, group: 'matches', rank: 110 });
  },
});
export default searchPlugin;
