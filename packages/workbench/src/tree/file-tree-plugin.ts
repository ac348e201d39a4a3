import {
  commands,
  Commands,
  definePlugin,
  Dialogs,
  Documents,
  Files,
  Host,
  menus,
  Notifications,
  panels,
  preferencePanels,
  Preferences,
  toolbars,
  Viewers,
  Workbench,
  type Command,
  type Plugin,
} from '@shoal/core';
import { basename } from '@shoal/text/paths';
import {
  ClipboardPaste,
  Copy,
  CopyPlus,
  FilePlus,
  Files as FilesIcon,
  FolderPlus,
  ListFilter,
  Locate,
  Pencil,
  RefreshCw,
  Scissors,
  Trash2,
  Undo2,
} from 'lucide';
import manifest from '../../package.json' with { type: 'json' };
import { followFileMarks } from '../file-marks.js';
import { askName } from './ask-name.js';
import { showFileTree, type TreeState } from './file-tree-view.js';
import { FolderTree } from './folder-tree.js';
import { hiddenNames, hideBackups, hideDotFiles } from './preferences.js';
import type { TreeActions } from './tree-actions.js';

export const fileTreePlugin: Plugin = definePlugin({
  id: 'shoal.file-tree',
  version: manifest.version,
  title: 'File tree',
  description: 'Shows the opened folders, and creates, moves, copies and deletes what is in them.',
  inject: {
    files: Files,
    host: Host,
    documents: Documents,
    dialogs: Dialogs,
    notifications: Notifications,
    preferences: Preferences,
    registry: Commands,
    workbench: Workbench,
    viewers: Viewers,
  },
  activate(context, services) {
    const { contribute, onDispose, report } = context;
    const { files, host, documents, dialogs, preferences, registry, workbench, viewers } = services;
    const marks = followFileMarks(context);
    const tree = new FolderTree(files, host.folders, report);
    onDispose(() => host.folders.forEach((folder) => tree.collapse(folder)));
    const state: TreeState = { clipboard: undefined, filterRequests: 0 };

    // A file opens a moment after its click, by when the user may have selected more.
    function follow(path: string | undefined): void {
      if (path === undefined) tree.deselect();
      else if (!tree.selection.ids.has(path)) tree.select(path);
    }
    onDispose(documents.onChange(({ kind, document }) => kind === 'activated' && follow(document.path)));
    onDispose(viewers.onChange(() => viewers.active?.path && follow(viewers.active.path)));
    const hiding = [hideDotFiles, hideBackups];
    const hide = (): void => tree.hide(hiddenNames(preferences));
    onDispose(preferences.onChange((id) => hiding.some((preference) => preference.id === id) && hide()));
    hide();

    const targetOf = (given: unknown): string | undefined =>
      typeof given === 'string' ? given : (tree.selected ?? host.folders[0]);
    const isInside = (given: unknown): boolean =>
      targetOf(given) !== undefined && !host.folders.includes(targetOf(given)!);

    /** The tree's menu gives a row and the selection. A plugin may give one path, and the palette gives nothing. */
    function targetsOf(given: unknown, selection: unknown): readonly string[] {
      if (Array.isArray(selection)) return selection as string[];
      return typeof given === 'string' ? [given].filter(isInside) : tree.selectedPaths;
    }
    const onTargets = (run: (paths: readonly string[]) => unknown): Pick<Command, 'enabled' | 'run'> => ({
      enabled: (given, selection) => targetsOf(given, selection).length > 0,
      run: (given, selection) => run(targetsOf(given, selection)),
    });
    function setClipboard(clipboard: TreeState['clipboard']): void {
      state.clipboard = clipboard;
      tree.changes.emit();
    }

    let loaded: TreeActions | undefined;
    async function actions(): Promise<TreeActions> {
      const { createTreeActions } = await import('./tree-actions.js');
      return (loaded ??= createTreeActions(tree, services));
    }

    async function create(near: string, kind: 'file' | 'folder'): Promise<void> {
      const name = await askName(dialogs, near, `New ${kind}`, 'Create');
      if (name !== undefined) await (await actions()).create(near, name, kind);
    }

    async function rename(path: string): Promise<void> {
      const name = await askName(dialogs, path, `Rename ${basename(path)}`, 'Rename', basename(path));
      if (name !== undefined && name !== basename(path)) await (await actions()).rename(path, name);
    }

    const hasFolder = (): boolean => host.folders.length > 0;
    const own: Command[] = [
      {
        id: 'fileTree.newFile',
        title: 'New file…',
        icon: FilePlus,
        enabled: hasFolder,
        run: (path) => create(targetOf(path)!, 'file'),
      },
      {
        id: 'fileTree.newFolder',
        title: 'New folder…',
        icon: FolderPlus,
        enabled: hasFolder,
        run: (path) => create(targetOf(path)!, 'folder'),
      },
      {
        id: 'fileTree.rename',
        title: 'Rename…',
        icon: Pencil,
        enabled: isInside,
        run: (path) => rename(targetOf(path)!),
      },
      {
        id: 'fileTree.delete',
        title: files.trash ? 'Delete' : 'Delete…',
        icon: Trash2,
        ...onTargets(async (paths) => (await actions()).remove(paths)),
      },
      {
        id: 'fileTree.cut',
        title: 'Cut',
        icon: Scissors,
        ...onTargets((paths) => setClipboard({ paths: new Set(paths), isCut: true })),
      },
      {
        id: 'fileTree.copy',
        title: 'Copy',
        icon: Copy,
        ...onTargets((paths) => setClipboard({ paths: new Set(paths), isCut: false })),
      },
      {
        id: 'fileTree.paste',
        title: 'Paste',
        icon: ClipboardPaste,
        enabled: () => state.clipboard !== undefined,
        async run(given) {
          const [{ paths, isCut }, near] = [state.clipboard!, targetOf(given)!];
          if (!isCut) await (await actions()).copyTo([...paths], near);
          else if (await (await actions()).moveTo([...paths], near)) setClipboard(undefined);
        },
      },
      {
        id: 'fileTree.duplicate',
        title: 'Duplicate',
        icon: CopyPlus,
        ...onTargets(async (paths) => (await actions()).copyTo(paths)),
      },
      {
        id: 'fileTree.addFiles',
        title: 'Add files…',
        enabled: hasFolder,
        async run(given) {
          const { chooseIncoming } = await import('./incoming-files.js');
          await (await actions()).add(await chooseIncoming(), targetOf(given)!);
        },
      },
      {
        id: 'fileTree.filter',
        title: 'Filter by name',
        icon: ListFilter,
        enabled: hasFolder,
        run() {
          workbench.setPanelVisible('files', true);
          state.filterRequests++;
          tree.changes.emit();
        },
      },
      ...hiding.map((preference, index) => ({
        id: preference.id,
        title: ['Hide dot files', 'Hide backups'][index]!,
        checked: () => preferences.get(preference),
        run: () => preferences.set(preference, !preferences.get(preference)),
      })),
      {
        id: 'fileTree.undoDelete',
        title: 'Undo delete',
        icon: Undo2,
        enabled: () => loaded?.canUndo ?? false,
        run: () => loaded?.undo(),
      },
      { id: 'fileTree.refresh', title: 'Refresh', icon: RefreshCw, run: () => tree.refresh() },
      {
        id: 'fileTree.reveal',
        title: 'Show in the file tree',
        icon: Locate,
        enabled: (given) =>
          (documents.all.find((document) => document === given) ?? documents.active)?.path !== undefined,
        run(given) {
          workbench.setPanelVisible('files', true);
          return tree.reveal((documents.all.find((document) => document === given) ?? documents.active)!.path!);
        },
      },
    ];
    contribute(commands, ...own.map((command) => ({ ...command, category: 'Files' })));
    contribute(
      toolbars,
      ...['newFile', 'newFolder', 'filter', 'refresh'].map((name) => ({
        toolbar: 'files',
        command: `fileTree.${name}`,
      })),
    );
    contribute(preferencePanels, { title: 'Appearance', rank: 11, preferences: hiding });
    const items = (group: string, rank: number, ...names: string[]) =>
      names.map((name) => ({ menu: 'file-tree', command: `fileTree.${name}`, group, rank }));
    contribute(
      menus,
      ...items('new', 10, 'newFile', 'newFolder', 'addFiles'),
      ...items('clipboard', 15, 'cut', 'copy', 'paste', 'duplicate'),
      ...items('change', 20, 'rename', 'delete', 'undoDelete'),
      ...items('hide', 90, 'hideDotFiles', 'hideBackups'),
      { menu: 'tab', command: 'fileTree.reveal', group: 'reveal', rank: 90 },
    );
    contribute(panels, {
      id: 'files',
      title: 'Files',
      icon: FilesIcon,
      location: 'side',
      rank: 10,
      render(element) {
        for (const folder of host.folders) void tree.expand(folder);
        return showFileTree(element, { tree, state, marks, files, registry, workbench, actions, report });
      },
    });
  },
});
