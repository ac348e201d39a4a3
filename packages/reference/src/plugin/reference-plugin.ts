import {
  bluefishImporters,
  commands,
  definePlugin,
  Dialogs,
  Documents,
  editorExtensions,
  fileCheckers,
  Files,
  Host,
  keyBindings,
  menus,
  Notifications,
  optional,
  panels,
  preferencePanels,
  Preferences,
  readableFolders,
  styleSheets,
  toolbars,
  Workbench,
  type FileFault,
  type Plugin,
} from '@shoal/core';
import { basename } from '@shoal/text/paths';
import { BookOpen, PanelBottom, RefreshCw } from 'lucide';
import manifest from '../../package.json' with { type: 'json' };
import type { ReferenceBrowser } from './browser.js';
import { loadReference } from '../engine/built-in.js';
import { doubleClick, infoType, showInfo } from './preferences.js';
import { bluefishFolder, installedFolders, libraryName, references } from './sources.js';
import { referenceStyles } from './styles.js';
import { referenceIdAt, textSupport } from './text-support.js';
import { wordAt } from '../engine/word-at.js';

const panelId = 'reference';
/** How far on each side of the cursor a word's surroundings are read. */
const reach = 300;
const builtIn = [
  { id: 'html', title: 'HTML', extensions: ['.html', '.htm', '.xhtml', '.shtml'] },
  { id: 'css', title: 'CSS', extensions: ['.css', '.scss', '.less'] },
  { id: 'php', title: 'PHP', extensions: ['.php', '.phtml', '.inc'], completes: true },
  { id: 'python', title: 'Python', extensions: ['.py', '.pyw', '.pyi'], completes: true },
] as const;

/** The Reference panel, with HTML, CSS, PHP, Python, Bluefish's libraries and the {@link references} of other plugins. */
const referencePlugin: Plugin = definePlugin({
  id: 'shoal.reference',
  version: manifest.version,
  title: 'Reference',
  description: "Looks up and inserts tags, properties and functions. Reads Bluefish's reference libraries.",
  inject: {
    documents: Documents,
    dialogs: Dialogs,
    files: Files,
    host: Host,
    notifications: Notifications,
    preferences: Preferences,
    workbench: optional(Workbench),
  },
  activate({ contribute, contributions, onDispose, getSignal }, services) {
    const { documents, files, host, notifications, preferences, workbench } = services;
    let started: Promise<ReferenceBrowser> | undefined;

    async function start(): Promise<ReferenceBrowser> {
      const contributed = contributions(references);
      const browser = new (await import('./browser.js')).ReferenceBrowser({
        files,
        host,
        contributed,
        fileName: () => documents.active?.name ?? '',
        onFault: (message) => notifications.error(message),
      });
      onDispose(() => browser.dispose());
      onDispose(contributed.onChange(() => browser.syncSources()));
      void browser.rescan();
      return browser;
    }
    const getBrowser = (): Promise<ReferenceBrowser> => (started ??= start());
    const rescan = async (): Promise<unknown> => (started ? (await started).rescan() : getBrowser());

    async function lookUp(): Promise<void> {
      const { state } = documents.active!;
      const { from, to, empty } = state.selection.main;
      const at = empty || to - from > reach ? from : to;
      const lookup = wordAt(state.sliceDoc(Math.max(0, at - reach), at), state.sliceDoc(at, at + reach));
      if (!lookup) return void notifications.info('There is no word at the cursor to look up.');
      workbench?.setPanelVisible(panelId, true);
      await (await getBrowser()).lookUp(lookup, referenceIdAt(state, at));
    }

    contribute(references, ...builtIn.map((source) => ({ ...source, rank: 10, load: () => loadReference(source.id) })));
    contribute(editorExtensions, { extension: textSupport(contributions(references)) });
    contribute(readableFolders, bluefishFolder(host), ...installedFolders);
    contribute(styleSheets, referenceStyles);
    contribute(preferencePanels, { title: 'Reference', preferences: [doubleClick, infoType, showInfo] });
    contribute(panels, {
      id: panelId,
      title: 'Reference',
      icon: BookOpen,
      location: 'side',
      async render(element) {
        const [{ showPanel }, browser] = await Promise.all([import('../ui/panel.js'), getBrowser()]);
        return showPanel(element, { ...services, browser, signal: getSignal() });
      },
    });

    const category = 'Reference';
    const isInfoShown = (): boolean => preferences.get(showInfo);
    contribute(
      commands,
      {
        id: 'reference.lookUp',
        title: 'Look up word',
        category,
        icon: BookOpen,
        enabled: () => !!documents.active,
        run: lookUp,
      },
      { id: 'reference.rescan', title: 'Rescan reference files', category, icon: RefreshCw, run: rescan },
      {
        id: 'reference.showInfo.toggle',
        title: showInfo.field.label,
        category,
        icon: PanelBottom,
        checked: isInfoShown,
        run: () => preferences.set(showInfo, !isInfoShown()),
      },
    );
    contribute(keyBindings, { key: 'Shift-F1', command: 'reference.lookUp' });
    const lookUpItem = { command: 'reference.lookUp', group: 'reference' };
    contribute(menus, { ...lookUpItem, path: ['Help'] }, { ...lookUpItem, menu: 'editor' });
    contribute(
      toolbars,
      { toolbar: panelId, command: 'reference.showInfo.toggle' },
      { toolbar: panelId, command: 'reference.rescan' },
    );

    contribute(fileCheckers, {
      claims: ({ path, text }) =>
        libraryName.test(basename(path)) ||
        (/\.xml$/i.test(path) && /^(\s|<\?[^>]*>)*<ref\s/.test(text.slice(0, 1000))),
      async check({ path, text }) {
        const { readLibrary, parseLibrary } = await import('../engine/library.js');
        try {
          await (/\.gz$/i.test(path) ? readLibrary(path, await files.read(path)) : parseLibrary(path, text));
          return [];
        } catch (error) {
          const { fault } = error as { fault?: FileFault };
          if (!fault) throw error;
          return [fault];
        }
      },
    });
    contribute(bluefishImporters, {
      title: 'References',
      async run(folder) {
        const summary = await (await import('./bluefish-import.js')).importLibraries(files, host, folder);
        if (started) await rescan();
        return summary;
      },
    });
  },
});
export default referencePlugin;
