import {
  bluefishImporters,
  commands,
  Commands,
  definePlugin,
  Dialogs,
  Documents,
  fileCheckers,
  Files,
  Host,
  menuBars,
  menus,
  Notifications,
  optional,
  Preferences,
  readableFolders,
  styleSheets,
  Workbench,
  type CheckedFile,
  type Plugin,
  type Setting,
} from '@shoal/core';
import { offerReplacements, snippetFormats } from '@shoal/snippets/editor';
import { join } from '@shoal/text/paths';
import manifest from '../../package.json' with { type: 'json' };
import type { UserMenu } from './user-menu.js';

/** Until the user says, the bar is shown if it has entries of their own. */
const showBar: Setting<boolean | undefined> = {
  id: 'customMenu.showBar',
  default: undefined,
  accepts: (value) => typeof value === 'boolean',
};
const barId = 'custom-menu';
const category = 'Custom menu';

const styles = `.menu-editor { display: flex; flex: 1 1 0; min-height: 0; border-bottom: 1px solid var(--shoal-border) }
.menu-editor > .tree { flex: 0 0 34%; border-right: 1px solid var(--shoal-border); background: var(--shoal-surface) }
.menu-editor-entry { display: flex; flex: 1; flex-direction: column; min-width: 0 }
.menu-editor-entry > .form { flex: 1; padding: 14px 18px 4px; overflow: auto }
.menu-editor-entry > .buttons { justify-content: start }`;

const actions = {
  edit: 'Edit custom menu…',
  loadNew: 'Load new',
  reset: 'Reset…',
  copyToSnippets: 'Copy to the snippets',
} as const;

/** By its name, or by its first entry; a snippets file may quote one, but begins with `<`. */
function claims({ path, text }: CheckedFile): boolean {
  if (/^\s*</.test(text)) return false;
  return (
    /(^|\/)custom_menu(\.[a-z]{2}(_[A-Z]{2})?)?(\.default)?$/.test(path) ||
    /^[ \t]*(cmenu_insert|cmenu_replace|custom_menu):[ \t]*\//im.test(text.slice(0, 4096))
  );
}

/** A bar of the user's own menus with its editor, and `custom_menu` files for `shoal snippet` and `shoal check`. */
const customMenuPlugin: Plugin = definePlugin({
  id: 'shoal.custom-menu',
  version: manifest.version,
  title: 'Custom menu',
  description: 'A bar of your own menus, whose items insert or replace text.',
  inject: {
    dialogs: Dialogs,
    documents: Documents,
    files: Files,
    host: Host,
    notifications: Notifications,
    preferences: Preferences,
    registry: Commands,
    workbench: optional(Workbench),
  },
  activate(context, { host, preferences, workbench, ...services }) {
    const { contribute, report } = context;
    const path = join(host.settingsFolder, 'custom_menu');
    let menu: UserMenu | undefined;
    let loading: Promise<UserMenu> | undefined;

    const load = (): Promise<UserMenu> =>
      (loading ??= import('./user-menu.js').then(async ({ openUserMenu }) => {
        menu = await openUserMenu(path, { ...services, context });
        menu.file.onChange(() => workbench?.refresh());
        workbench?.refresh();
        return menu;
      }));

    for (const [action, title] of Object.entries(actions) as [keyof typeof actions, string][]) {
      const id = `customMenu.${action}`;
      const enabled = (): boolean => action !== 'copyToSnippets' || services.registry.get('snippets.add') !== undefined;
      contribute(commands, { id, title, category, enabled, run: async () => (await load())[action]() });
      contribute(menus, { menu: barId, path: [category], command: id, rank: 1 });
    }
    const toggleId = `${showBar.id}.toggle`;
    const checked = (): boolean => preferences.get(showBar) ?? menu?.isOwn() ?? false;
    contribute(commands, {
      id: toggleId,
      title: 'Custom menu bar',
      category: 'View',
      checked,
      run: () => preferences.set(showBar, !checked()),
    });
    contribute(
      menus,
      { menu: barId, entries: () => menu?.bar() ?? [] },
      { path: ['Tools'], command: 'customMenu.edit', group: 'custom-menu', rank: 150 },
      { path: ['View'], command: toggleId, group: 'bars', rank: 35 },
    );
    contribute(menuBars, { id: barId, title: 'Custom menus', rank: 90, visible: checked });
    contribute(styleSheets, styles);
    offerReplacements(context, category, async () => (await load()).library(), services.dialogs);

    const engine = () => import('../index.js');
    contribute(snippetFormats, {
      claims,
      read: (file) => engine().then((it) => it.toSnippets(it.parseCustomMenu(file.text, file.path))),
    });
    contribute(fileCheckers, { claims, check: async (file) => (await engine()).checkCustomMenu(file.text, file.path) });
    contribute(readableFolders, join(host.homeFolder, '.bluefish'));
    contribute(bluefishImporters, {
      title: category,
      async run(folder) {
        const source = join(folder, 'custom_menu');
        return (await services.files.stat(source)) && (await load()).importFile(source);
      },
    });
    if (workbench) load().catch(report);
  },
});
export default customMenuPlugin;
