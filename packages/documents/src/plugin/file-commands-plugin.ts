import {
  commands,
  Commands,
  definePlugin,
  Dialogs,
  Documents,
  keyBindings,
  menus,
  Notifications,
  optional,
  Workbench,
  SavedState,
  toolbars,
  Viewers,
  waitingTabs,
  type Command,
  type OpenOptions,
  type Plugin,
  type Setting,
  type TextDocument,
} from '@shoal/core';
import { basename } from '@shoal/text/paths';
import { FilePlus, FolderOpen, RotateCcw, Save, SaveAll, X } from 'lucide';
import manifest from '../../package.json' with { type: 'json' };
import { createFileActions, isViewerTab, type Tab } from './file-actions.js';

const recentFiles: Setting<readonly string[]> = {
  id: 'documents.recent',
  default: [],
  accepts: (value) => Array.isArray(value) && value.every((path) => typeof path === 'string'),
};
const recentFilesKept = 15;

export const fileCommandsPlugin: Plugin = definePlugin({
  id: 'shoal.file-commands',
  version: manifest.version,
  title: 'File menu',
  description: 'New, open, save, revert, close and recent files.',
  essential: true,
  inject: {
    documents: Documents,
    dialogs: Dialogs,
    notifications: Notifications,
    savedState: SavedState,
    registry: Commands,
    workbench: optional(Workbench),
    viewers: optional(Viewers),
  },
  activate({ contribute, contributions, onDispose }, services) {
    const { documents, dialogs, savedState, viewers } = services;
    const actions = createFileActions(services);

    const tabs = (): Tab[] => [...documents.all, ...(viewers?.tabs ?? [])];

    /** A command for the tab that it is given, as from a tab's menu, or else the one in front. */
    function onTab(run: (tab: Tab) => unknown, applies: (tab: Tab) => boolean = () => true) {
      const target = (given: unknown) => tabs().find((tab) => tab === given) ?? viewers?.active ?? documents.active;
      return {
        enabled: (given: unknown) => target(given) !== undefined && applies(target(given)!),
        run: (given: unknown) => run(target(given)!),
      };
    }

    const onDocument = (
      run: (document: TextDocument) => unknown,
      applies: (document: TextDocument) => boolean = () => true,
    ) =>
      onTab(
        (tab) => run(tab as TextDocument),
        (tab) => !isViewerTab(tab) && applies(tab),
      );

    async function each(list: readonly Tab[], action: (tab: Tab) => Promise<boolean>): Promise<void> {
      for (const tab of list) if (!(await action(tab))) return;
    }

    const waiting = contributions(waitingTabs);
    function closeAllBut(kept?: Tab): Promise<void> {
      for (const tab of waiting.items) waiting.call(tab, () => tab.close());
      return each(
        tabs().filter((tab) => tab !== kept),
        actions.close,
      );
    }

    const unsaved = () => tabs().filter(({ modified }) => modified);
    const recent = () =>
      savedState.get(recentFiles).map((path) => ({ title: basename(path), detail: path, tooltip: path }));

    const fileCommands: Command[] = [
      { id: 'file.new', title: 'New', icon: FilePlus, run: () => documents.create() },
      {
        id: 'file.open',
        title: 'Open…',
        icon: FolderOpen,
        run: (path, options) =>
          typeof path === 'string' ? actions.open(path, options as OpenOptions) : actions.chooseAndOpen(),
      },
      {
        id: 'file.openRecent',
        title: 'Open recent…',
        enabled: () => recent().length > 0,
        async run() {
          const file = await dialogs.pick('Open recent', recent());
          if (file) await actions.open(file.detail);
        },
      },
      {
        id: 'file.addRecent',
        title: 'Add to the recent files',
        inPalette: false,
        /** Takes paths, the latest first, and puts them behind the present ones. Gives how many found room. */
        async run(paths) {
          const before = savedState.get(recentFiles);
          const given = (Array.isArray(paths) ? paths : []).filter((path) => typeof path === 'string');
          const after = [...new Set([...before, ...given])].slice(0, recentFilesKept);
          await savedState.set(recentFiles, after);
          return after.filter((path) => !before.includes(path)).length;
        },
      },
      { id: 'file.save', title: 'Save', icon: Save, ...onTab(actions.save, (tab) => !isViewerTab(tab) || tab.canSave) },
      { id: 'file.saveAs', title: 'Save as…', ...onDocument(actions.saveAs) },
      {
        id: 'file.saveAll',
        title: 'Save all',
        icon: SaveAll,
        enabled: () => unsaved().length > 0,
        async run() {
          for (const tab of unsaved()) await actions.save(tab);
        },
      },
      {
        id: 'file.revert',
        title: 'Revert to saved',
        icon: RotateCcw,
        ...onDocument(actions.revert, ({ path }) => !!path),
      },
      {
        id: 'file.close',
        title: 'Close',
        icon: X,
        ...onTab((tab) => services.workbench?.closeDuplicate?.(tab) || actions.close(tab)),
      },
      {
        id: 'file.closeOthers',
        title: 'Close others',
        ...onTab(closeAllBut, () => tabs().length + waiting.items.length > 1),
      },
      { id: 'file.closeAll', title: 'Close all', ...onTab(() => closeAllBut()) },
    ];
    contribute(commands, ...fileCommands.map((command) => ({ category: 'File', ...command })));

    const items = (group: string, rank: number, ...ids: string[]) => ids.map((command) => ({ command, group, rank }));
    const closing = items('close', 80, 'file.close', 'file.closeOthers', 'file.closeAll');
    const inFileMenu = [
      ...items('open', 10, 'file.new', 'file.open'),
      ...items('save', 20, 'file.save', 'file.saveAs', 'file.saveAll', 'file.revert'),
      ...closing,
    ];
    contribute(
      menus,
      ...inFileMenu.map((item) => ({ ...item, path: ['File'] })),
      ...[...items('save', 20, 'file.save', 'file.saveAs'), ...closing].map((item) => ({ ...item, menu: 'tab' })),
      ...[...items('save', 20, 'file.save'), ...closing].map((item) => ({ ...item, menu: 'viewer-tab' })),
      { path: ['File', 'Open recent'], group: 'open', rank: 11 },
      {
        path: ['File', 'Open recent'],
        entries: () => recent().map((file) => ({ ...file, run: () => actions.open(file.detail) })),
      },
    );
    contribute(toolbars, ...items('file', 10, 'file.new', 'file.open', 'file.save', 'file.saveAll'));
    // Browsers keep Ctrl-N and Ctrl-W for themselves.
    contribute(
      keyBindings,
      { key: 'Alt-n', command: 'file.new' },
      { key: 'Mod-o', command: 'file.open' },
      { key: 'Mod-s', command: 'file.save' },
      { key: 'Mod-Shift-s', command: 'file.saveAs' },
      { key: 'Alt-w', command: 'file.close' },
    );

    onDispose(
      documents.onChange(({ kind, document: { path } }) => {
        // Only what passes through a tab counts, which leaves out batch runs on the command line.
        if (path === undefined || (kind !== 'activated' && kind !== 'saved') || !services.workbench) return;
        const others = savedState.get(recentFiles).filter((other) => other !== path);
        void savedState.set(recentFiles, [path, ...others].slice(0, recentFilesKept));
      }),
    );
  },
});
