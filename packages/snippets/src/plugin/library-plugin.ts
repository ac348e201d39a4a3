import type { CompletionContext } from '@codemirror/autocomplete';
import { EditorState } from '@codemirror/state';
import {
  bluefishImporters,
  booleanPreference,
  commands,
  Commands,
  definePlugin,
  Dialogs,
  Documents,
  editorExtensions,
  Files,
  Host,
  Languages,
  menuBars,
  menus,
  Notifications,
  optional,
  panels,
  Preferences,
  readableFolders,
  SavedState,
  styleSheets,
  toolbars,
  Workbench,
  type Plugin,
} from '@shoal/core';
import { join } from '@shoal/text/paths';
import { PanelTop, Scissors } from 'lucide';
import manifest from '../../package.json' with { type: 'json' };
import { entryCommands } from './library/library-commands.js';
import type { LibraryModel } from './library/library-model.js';
import { offerReplacements } from './offer-replacements.js';
import type { SnippetLibrary } from '../engine/model.js';

const showAsMenu = booleanPreference({ id: 'snippets.showAsMenu', label: 'Show as menu', default: false });
const offerAnswered = { id: 'snippets.bluefishOfferAnswered', default: false };

const styles = `.snippets-note { display: grid; justify-items: start; gap: 8px; padding: 6px 12px; overflow-wrap: anywhere }
.snippet-slot { padding: 0 3px; border-radius: 3px; background: var(--shoal-selected); font-style: italic }`;

export const libraryPlugin: Plugin = definePlugin({
  id: 'shoal.snippets',
  version: manifest.version,
  title: 'Snippets',
  description: 'A library of texts to insert and of saved replacements, in a panel, a menu bar and the palette.',
  inject: {
    dialogs: Dialogs,
    documents: Documents,
    files: Files,
    host: Host,
    languages: optional(Languages),
    notifications: Notifications,
    preferences: Preferences,
    registry: Commands,
    savedState: SavedState,
    workbench: optional(Workbench),
  },
  activate(context, { host, languages, preferences, savedState, ...others }) {
    const { contribute, onDispose, report } = context;
    const { files, notifications, registry, workbench } = others;
    const services = { ...others, context };
    const bluefishFolder = join(host.homeFolder, '.bluefish');
    let model: LibraryModel | undefined;
    let loading: Promise<LibraryModel> | undefined;

    const load = (): Promise<LibraryModel> =>
      (loading ??= import('./library/open-library.js').then(async ({ openLibrary }) => {
        model = await openLibrary(join(host.settingsFolder, 'snippets'), services);
        workbench?.refresh();
        return model;
      }));

    async function importFrom(folder: string): Promise<string | undefined> {
      const path = join(folder, 'snippets');
      if (!(await files.stat(path))) return undefined;
      const outcome = await (await import('./library/transfer.js')).mergeFile(await load(), path);
      await savedState.set(offerAnswered, true);
      return outcome;
    }

    async function offerImport(): Promise<void> {
      const path = join(bluefishFolder, 'snippets');
      if (savedState.get(offerAnswered) || !(await files.stat(path).catch(() => undefined))) return;
      const accept = async () => notifications.info((await importFrom(bluefishFolder)) ?? 'You have them all already.');
      onDispose(
        notifications.info(
          `Bluefish has snippets in ${path}. Add them to yours? That file stays as it is.`,
          { title: 'Import snippets', run: accept },
          { title: 'No thanks', run: () => savedState.set(offerAnswered, true) },
        ),
      );
    }

    for (const { id, title, icon, applies, run } of entryCommands) {
      contribute(commands, {
        id,
        title,
        icon,
        category: 'Snippets',
        enabled: (given) => applies?.(model?.targetOf(given), model) ?? true,
        async run(given) {
          const loaded = await load();
          await run(loaded, loaded.targetOf(given));
        },
      });
    }
    const toggleId = `${showAsMenu.id}.toggle`;
    contribute(
      commands,
      {
        id: toggleId,
        title: 'Show as menu',
        category: 'Snippets',
        icon: PanelTop,
        checked: () => preferences.get(showAsMenu),
        run: () => preferences.set(showAsMenu, !preferences.get(showAsMenu)),
      },
      {
        id: 'snippets.add',
        title: 'Add snippets',
        inPalette: false,
        run: async (library, source) =>
          (await import('./library/transfer.js')).mergeIn(await load(), library as SnippetLibrary, String(source)),
      },
    );
    contribute(
      menus,
      {
        menu: 'snippets',
        // Entries, as a tree's keys are no key bindings and would not be shown beside commands.
        entries: () =>
          entryCommands.map(({ id, title, icon, group, treeKey }) => ({
            title,
            icon,
            group,
            key: treeKey,
            disabled: !registry.get(id)?.enabled?.(),
            run: () => registry.run(id),
          })),
      },
      { menu: 'snippets', command: toggleId, group: 'view', rank: 200 },
      { path: ['View'], command: toggleId, title: 'Snippets menu', group: 'bars', rank: 35 },
      { menu: 'snippet-bar', entries: () => model?.menu ?? [] },
    );
    contribute(menuBars, { id: 'snippet-bar', title: 'Snippets', visible: () => preferences.get(showAsMenu) });
    contribute(
      toolbars,
      ...['snippets.newInsert', 'snippets.newTopBranch', toggleId].map((command) => ({ toolbar: 'snippets', command })),
    );
    contribute(panels, {
      id: 'snippets',
      title: 'Snippets',
      icon: Scissors,
      location: 'side',
      rank: 30,
      render: async (element) => (await import('../ui/panel.js')).showPanel(element, await load()),
    });
    let completing: typeof import('./complete-snippets.js') | undefined;
    function autocomplete(query: CompletionContext) {
      if (completing && model) return completing.completeSnippets(query, model.library, languages, services);
      return Promise.all([import('./complete-snippets.js'), load()]).then(([module, { library }]) =>
        (completing = module).completeSnippets(query, library, languages, services),
      );
    }
    const languageData = [{ autocomplete }];
    contribute(editorExtensions, { extension: EditorState.languageData.of(() => languageData) });
    offerReplacements(context, 'Snippets', async () => (await load()).library, others.dialogs);
    contribute(styleSheets, styles);
    contribute(readableFolders, bluefishFolder);
    contribute(bluefishImporters, { title: 'Snippets', run: importFrom });
    if (workbench) void load().then(offerImport).catch(report);
  },
});
