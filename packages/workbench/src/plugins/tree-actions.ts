import {
  codeOf,
  type Commands,
  type Dialogs,
  type Dispose,
  type Documents,
  type Files,
  type Notifications,
  type Trashed,
  type Viewers,
} from '@shoal/core';
import { basename, dirname, join } from '@shoal/text/paths';
import type { FolderTree } from './folder-tree.js';

interface Services {
  readonly registry: Commands;
  readonly files: Files;
  readonly documents: Documents;
  readonly viewers: Viewers;
  readonly dialogs: Dialogs;
  readonly notifications: Notifications;
}

interface Deletion {
  readonly path: string;
  readonly trashed: Trashed;
  /** The files whose tabs were closed with it. */
  readonly closed: readonly string[];
}

/** What the user can do to the files in the tree, questions included. */
export interface TreeActions {
  readonly canUndo: boolean;
  create(near: string, kind: 'file' | 'folder'): Promise<void>;
  rename(path: string): Promise<void>;
  remove(path: string): Promise<void>;
  /** Takes what was last deleted out of the trash. */
  undo(): Promise<void>;
}

function objectionTo(name: string, near: string): string | undefined {
  if (name.trim() === '') return 'Type a name.';
  // Only on Windows does a backslash divide a path.
  const dividers = /^\/(?!\/)/.test(near) ? /\// : /[/\\]/;
  return dividers.test(name) || /^\.\.?$/.test(name) ? 'A name cannot hold a slash, or be only dots.' : undefined;
}

export function createTreeActions(
  tree: FolderTree,
  { registry, files, documents, viewers, dialogs, notifications }: Services,
): TreeActions {
  const deletions: Deletion[] = [];
  let dismissNotice: Dispose | undefined;

  async function askName(near: string, title: string, submitLabel: string, name = ''): Promise<string | undefined> {
    const fields = { name: { kind: 'text', label: 'Name', default: name } } as const;
    const values = await dialogs.form({ title, submitLabel, fields, validate: ({ name }) => objectionTo(name, near) });
    return values?.name;
  }

  /** The command mends links too, but an editor may be assembled without it. */
  async function move(from: string, to: string): Promise<boolean> {
    if (registry.get('file.move')) return (await registry.run('file.move', [{ from, to }])) === true;
    await documents.rename(from, to);
    return true;
  }

  async function moveToTrash(path: string): Promise<Trashed | undefined> {
    try {
      return await files.trash?.(path);
    } catch (error) {
      if (codeOf(error) === 'ENOTSUP') return undefined;
      throw error;
    }
  }

  async function removeForGood(path: string): Promise<boolean> {
    const what = basename(path) + ((await files.stat(path))?.kind === 'folder' ? ' and all that is in it' : '');
    const message = `Delete ${what}? There is no trash here, so this cannot be undone.`;
    if (!(await dialogs.ask({ title: 'Delete', message, choices: ['Delete'] }))) return false;
    await files.remove(path);
    return true;
  }

  async function undo(): Promise<void> {
    const deletion = deletions.pop();
    if (!deletion) return;
    dismissNotice?.();
    await deletion.trashed.restore().catch((error: unknown) => {
      // Unless it has left the trash, it can be tried again, as when its name is free once more.
      if (codeOf(error) !== 'ENOENT') deletions.push(deletion);
      throw error;
    });
    for (const path of deletion.closed) await documents.open(path, { background: true });
    await tree.reveal(deletion.path);
  }

  return {
    get canUndo() {
      return deletions.length > 0;
    },
    undo,
    async create(near, kind) {
      const name = await askName(near, `New ${kind}`, 'Create');
      if (name === undefined) return;
      const path = join((await files.stat(near))?.kind === 'folder' ? near : dirname(near), name);
      if (await files.stat(path)) throw new Error(`${path} already exists`);
      await (kind === 'file' ? files.write(path, new Uint8Array(), { expect: null }) : files.createFolder(path));
      await tree.reveal(path);
      if (kind === 'file') await documents.open(path);
    },
    async rename(path) {
      const name = await askName(path, `Rename ${basename(path)}`, 'Rename', basename(path));
      if (name === undefined || name === basename(path)) return;
      if (!(await move(path, join(dirname(path), name)))) return;
      viewers.followRename(path, join(dirname(path), name));
      await tree.reveal(join(dirname(path), name));
    },
    async remove(path) {
      if (registry.get('file.confirmDelete') && !(await registry.run('file.confirmDelete', [path]))) return;
      // Noted first, since a document counts as modified once its file is gone.
      const unedited = documents.all
        .filter((document) => !document.modified && `${document.path}/`.startsWith(`${path}/`))
        .map((document) => ({ document, text: document.state.doc }));
      const trashed = await moveToTrash(path);
      if (!trashed && !(await removeForGood(path))) return;
      const closing = unedited.filter(({ document, text }) => document.state.doc === text);
      for (const { document } of closing) documents.close(document);
      for (const tab of viewers.tabs) if (!tab.modified && `${tab.path}/`.startsWith(`${path}/`)) viewers.close(tab);
      if (trashed) {
        deletions.push({ path, trashed, closed: closing.map(({ document }) => document.path!) });
        dismissNotice?.();
        dismissNotice = notifications.info(`${basename(path)} was moved to the trash.`, { title: 'Undo', run: undo });
      }
      await tree.refresh();
    },
  };
}
