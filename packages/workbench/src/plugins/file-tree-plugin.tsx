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
  toolbars,
  Viewers,
  Workbench,
  type Command,
  type Plugin,
} from '@shoal/core';
import { mount, Tree, useChanges } from '@shoal/ui';
import { FilePlus, Files as FilesIcon, FolderPlus, Locate, Pencil, RefreshCw, Trash2, Undo2 } from 'lucide';
import type { VNode } from 'preact';
import manifest from '../../package.json' with { type: 'json' };
import { followFileMarks, type FileMarks } from '../file-marks.js';
import { FolderTree } from './folder-tree.js';
import type { TreeActions } from './tree-actions.js';

interface FileTreeProps {
  readonly tree: FolderTree;
  readonly marks: FileMarks;
  readonly workbench: Workbench;
  run(this: void, command: string, path?: string): Promise<unknown>;
  open(this: void, path: string, cause?: UIEvent): Promise<void>;
}

function FileTree({ tree, marks, workbench, run, open }: FileTreeProps): VNode {
  useChanges(tree.changes.subscribe);
  useChanges(marks.onChange);
  return (
    <Tree
      label="Files"
      rows={tree.rows}
      selectedId={tree.selected}
      activateOnClick
      decorate={({ id, expanded }) => marks.of(id, expanded === undefined ? 'file' : 'folder')}
      onSelect={({ id }) => tree.select(id)}
      onActivate={({ id }, cause) => void open(id, cause)}
      onToggle={({ id, expanded }) => (expanded ? tree.collapse(id) : void tree.expand(id))}
      onContextMenu={(row, at) => workbench.showMenu(at, 'file-tree', row?.id ?? tree.roots[0])}
      onKeyDown={(event, row) => {
        const { key, ctrlKey, metaKey, shiftKey } = event;
        const element = event.currentTarget as HTMLElement;
        // A tab that closes hands the focus to the next text, where another Delete or Ctrl-Z would edit it.
        const runHere = (command: string): void => void run(command, row?.id).then(() => element.focus());
        if (key === 'z' && (ctrlKey || metaKey) && !shiftKey) {
          event.preventDefault();
          return runHere('fileTree.undoDelete');
        }
        const command = { F2: 'fileTree.rename', Delete: 'fileTree.delete' }[key];
        if (command && row) runHere(command);
      }}
    />
  );
}

export const fileTreePlugin: Plugin = definePlugin({
  id: 'shoal.file-tree',
  version: manifest.version,
  title: 'File tree',
  description: 'Shows the opened folders, and creates, renames and deletes what is in them.',
  inject: {
    files: Files,
    host: Host,
    documents: Documents,
    dialogs: Dialogs,
    notifications: Notifications,
    registry: Commands,
    workbench: Workbench,
    viewers: Viewers,
  },
  activate(context, services) {
    const { contribute, onDispose, report } = context;
    const { files, host, documents, registry, workbench, viewers } = services;
    const marks = followFileMarks(context);
    const tree = new FolderTree(files, host.folders, report);
    onDispose(() => host.folders.forEach((folder) => tree.collapse(folder)));
    onDispose(documents.onChange(({ kind, document }) => kind === 'activated' && tree.select(document.path)));
    onDispose(viewers.onChange(() => viewers.active?.path && tree.select(viewers.active.path)));

    const targetOf = (given: unknown): string | undefined =>
      typeof given === 'string' ? given : (tree.selected ?? host.folders[0]);
    const isInside = (given: unknown): boolean =>
      targetOf(given) !== undefined && !host.folders.includes(targetOf(given)!);

    let loaded: TreeActions | undefined;
    async function actions(): Promise<TreeActions> {
      const { createTreeActions } = await import('./tree-actions.js');
      return (loaded ??= createTreeActions(tree, services));
    }

    const hasFolder = (): boolean => host.folders.length > 0;
    const own: Command[] = [
      {
        id: 'fileTree.newFile',
        title: 'New file…',
        icon: FilePlus,
        enabled: hasFolder,
        run: async (path) => (await actions()).create(targetOf(path)!, 'file'),
      },
      {
        id: 'fileTree.newFolder',
        title: 'New folder…',
        icon: FolderPlus,
        enabled: hasFolder,
        run: async (path) => (await actions()).create(targetOf(path)!, 'folder'),
      },
      {
        id: 'fileTree.rename',
        title: 'Rename…',
        icon: Pencil,
        enabled: isInside,
        run: async (path) => (await actions()).rename(targetOf(path)!),
      },
      {
        id: 'fileTree.delete',
        title: files.trash ? 'Delete' : 'Delete…',
        icon: Trash2,
        enabled: isInside,
        run: async (path) => (await actions()).remove(targetOf(path)!),
      },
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
      ...['newFile', 'newFolder', 'refresh'].map((name) => ({ toolbar: 'files', command: `fileTree.${name}` })),
    );
    contribute(
      menus,
      ...['newFile', 'newFolder'].map((name) => ({
        menu: 'file-tree',
        command: `fileTree.${name}`,
        group: 'new',
        rank: 10,
      })),
      ...['rename', 'delete', 'undoDelete'].map((name) => ({
        menu: 'file-tree',
        command: `fileTree.${name}`,
        group: 'change',
        rank: 20,
      })),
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
        const run = (command: string, path?: string): Promise<unknown> => registry.run(command, path).catch(report);
        /** A click shows the file, and leaves the focus here for Delete and F2. Enter or a double click goes into it. */
        async function open(path: string, cause?: UIEvent): Promise<void> {
          const isClick = cause?.detail === 1;
          if (isClick) element.dataset.keepsFocus = path;
          else delete element.dataset.keepsFocus;
          await run('file.open', path);
          if (element.dataset.keepsFocus === path) delete element.dataset.keepsFocus;
          if (!isClick && element.matches(':focus-within')) await run('workbench.focusText');
        }
        return mount(element, <FileTree tree={tree} marks={marks} workbench={workbench} run={run} open={open} />);
      },
    });
  },
});
