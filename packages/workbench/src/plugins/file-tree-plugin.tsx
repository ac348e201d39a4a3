import {
  commands,
  Commands,
  definePlugin,
  Dialogs,
  Documents,
  Files,
  Host,
  menus,
  panels,
  toolbars,
  Workbench,
  type Command,
  type Plugin,
} from '@shoal/core';
import { basename, dirname, join } from '@shoal/text/paths';
import { mount, Tree, useChanges } from '@shoal/ui';
import { FilePlus, Files as FilesIcon, FolderPlus, Locate, Pencil, RefreshCw, Trash2 } from 'lucide';
import type { VNode } from 'preact';
import manifest from '../../package.json' with { type: 'json' };
import { FolderTree } from './folder-tree.js';

interface FileTreeProps {
  readonly tree: FolderTree;
  readonly workbench: Workbench;
  run(this: void, command: string, path: string): void;
}

function FileTree({ tree, workbench, run }: FileTreeProps): VNode {
  useChanges(tree.changes.subscribe);
  return (
    <Tree
      label="Files"
      rows={tree.rows}
      selectedId={tree.selected}
      activateOnClick
      onSelect={({ id }) => tree.select(id)}
      onActivate={({ id }) => run('file.open', id)}
      onToggle={({ id, expanded }) => (expanded ? tree.collapse(id) : void tree.expand(id))}
      onContextMenu={(row, at) => workbench.showMenu(at, 'file-tree', row?.id ?? tree.roots[0])}
      onKeyDown={({ key }, row) => {
        const command = { F2: 'fileTree.rename', Delete: 'fileTree.delete' }[key];
        if (command && row) run(command, row.id);
      }}
    />
  );
}

function objectionTo(name: string): string | undefined {
  if (name.trim() === '') return 'Type a name.';
  return /[/\\]|^\.\.?$/.test(name) ? 'A name cannot hold a slash, or be only dots.' : undefined;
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
    registry: Commands,
    workbench: Workbench,
  },
  activate({ contribute, onDispose, report }, { files, host, documents, dialogs, registry, workbench }) {
    const tree = new FolderTree(files, host.folders, report);
    onDispose(() => host.folders.forEach((folder) => tree.collapse(folder)));
    onDispose(documents.onChange(({ kind, document }) => kind === 'activated' && tree.select(document.path)));

    const targetOf = (given: unknown): string | undefined =>
      typeof given === 'string' ? given : (tree.selected ?? host.folders[0]);
    const isInside = (given: unknown): boolean =>
      targetOf(given) !== undefined && !host.folders.includes(targetOf(given)!);

    async function askName(title: string, submitLabel: string, name = ''): Promise<string | undefined> {
      const fields = { name: { kind: 'text', label: 'Name', default: name } } as const;
      return (await dialogs.form({ title, submitLabel, fields, validate: (values) => objectionTo(values.name) }))?.name;
    }

    async function create(given: unknown, kind: 'file' | 'folder'): Promise<void> {
      const near = targetOf(given)!;
      const name = await askName(`New ${kind}`, 'Create');
      if (name === undefined) return;
      const path = join((await files.stat(near))?.kind === 'folder' ? near : dirname(near), name);
      if (await files.stat(path)) throw new Error(`${path} already exists`);
      await (kind === 'file' ? files.write(path, new Uint8Array(), { expect: null }) : files.createFolder(path));
      await tree.reveal(path);
      if (kind === 'file') await documents.open(path);
    }

    async function rename(path: string): Promise<void> {
      const name = await askName(`Rename ${basename(path)}`, 'Rename', basename(path));
      if (name === undefined || name === basename(path)) return;
      await documents.rename(path, join(dirname(path), name));
      await tree.reveal(join(dirname(path), name));
    }

    async function remove(path: string): Promise<void> {
      const isFolder = (await files.stat(path))?.kind === 'folder';
      const message = `Delete ${basename(path)}${isFolder ? ' and all that is in it' : ''}? This cannot be undone.`;
      if (!(await dialogs.ask({ title: 'Delete', message, choices: ['Delete'] }))) return;
      await files.remove(path);
      for (const document of documents.all) {
        if (!document.modified && `${document.path}/`.startsWith(`${path}/`)) documents.close(document);
      }
      await tree.refresh();
    }

    const hasFolder = (): boolean => host.folders.length > 0;
    const own: Command[] = [
      {
        id: 'fileTree.newFile',
        title: 'New file…',
        icon: FilePlus,
        enabled: hasFolder,
        run: (path) => create(path, 'file'),
      },
      {
        id: 'fileTree.newFolder',
        title: 'New folder…',
        icon: FolderPlus,
        enabled: hasFolder,
        run: (path) => create(path, 'folder'),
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
        title: 'Delete…',
        icon: Trash2,
        enabled: isInside,
        run: (path) => remove(targetOf(path)!),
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
      ...['rename', 'delete'].map((name) => ({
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
        const run = (command: string, path: string): void => void registry.run(command, path).catch(report);
        return mount(element, <FileTree tree={tree} workbench={workbench} run={run} />);
      },
    });
  },
});
