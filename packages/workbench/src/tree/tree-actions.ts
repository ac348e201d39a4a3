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
import { basename, dirname, isWithin, join } from '@shoal/text/paths';
import { copy, freePath } from './copy.js';
import type { FolderTree } from './folder-tree.js';
import { writeIncoming, type Incoming } from './incoming-files.js';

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

/** What the user can do to the files in the tree. */
export interface TreeActions {
  readonly canUndo: boolean;
  create(near: string, name: string, kind: 'file' | 'folder'): Promise<void>;
  rename(path: string, name: string): Promise<void>;
  remove(paths: readonly string[]): Promise<void>;
  /** `near` is a folder, or a file in it. Gives false if the user cancels. */
  moveTo(paths: readonly string[], near: string): Promise<boolean>;
  /** Without `near`, each copy is made beside its original. */
  copyTo(paths: readonly string[], near?: string): Promise<void>;
  /** Writes files from outside the editor. */
  add(incoming: readonly Incoming[], near: string): Promise<void>;
  /** Takes what was last deleted out of the trash. */
  undo(): Promise<void>;
}

const nameOf = (paths: readonly string[]): string =>
  paths.length === 1 ? basename(paths[0]!) : `${paths.length} items`;

function refuseIntoItself(paths: readonly string[], folder: string, verb: string): void {
  const outer = paths.find((path) => isWithin(folder, path));
  if (outer !== undefined) throw new Error(`${outer} cannot be ${verb} into itself`);
}

export function createTreeActions(
  tree: FolderTree,
  { registry, files, documents, viewers, dialogs, notifications }: Services,
): TreeActions {
  /** What was deleted together is restored together. */
  const deletions: Deletion[][] = [];
  let dismissNotice: Dispose | undefined;

  const folderAt = async (near: string): Promise<string> =>
    (await files.stat(near))?.kind === 'folder' ? near : dirname(near);

  async function move(moves: readonly { from: string; to: string }[]): Promise<boolean> {
    // The command mends links too, but an editor may be assembled without it.
    if (!registry.get('file.move')) for (const { from, to } of moves) await documents.rename(from, to);
    else if ((await registry.run('file.move', moves)) !== true) return false;
    await tree.reveal(...moves.map(({ to }) => to));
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

  async function mayRemoveForGood(paths: readonly string[]): Promise<boolean> {
    const isFolder = paths.length === 1 && (await files.stat(paths[0]!))?.kind === 'folder';
    const what = nameOf(paths) + (isFolder ? ' and all that is in it' : '');
    const message = `Delete ${what}? There is no trash here, so this cannot be undone.`;
    return (await dialogs.ask({ title: 'Delete', message, choices: ['Delete'] })) !== undefined;
  }

  /** Notes the tabs of a path that have nothing to save. The result closes them, and gives the texts' paths. */
  function noteTabs(path: string): () => string[] {
    // Noted first, since a document counts as modified once its file is gone.
    const unedited = documents.all
      .filter((document) => !document.modified && isWithin(document.path ?? '', path))
      .map((document) => ({ document, text: document.state.doc }));
    return () => {
      const closing = unedited.filter(({ document, text }) => document.state.doc === text);
      for (const { document } of closing) documents.close(document);
      for (const tab of viewers.tabs) if (!tab.modified && isWithin(tab.path ?? '', path)) viewers.close(tab);
      return closing.map(({ document }) => document.path!);
    };
  }

  function offerUndo(deleted: Deletion[]): void {
    deletions.push(deleted);
    dismissNotice?.();
    const what = `${nameOf(deleted.map(({ path }) => path))} ${deleted.length === 1 ? 'was' : 'were'}`;
    dismissNotice = notifications.info(`${what} moved to the trash.`, { title: 'Undo', run: undo });
  }

  async function remove(paths: readonly string[]): Promise<void> {
    if (registry.get('file.confirmDelete') && !(await registry.run('file.confirmDelete', paths))) return;
    const deleted: Deletion[] = [];
    const withoutTrash: string[] = [];
    try {
      for (const path of paths) {
        const closeTabs = noteTabs(path);
        const trashed = await moveToTrash(path);
        if (trashed) deleted.push({ path, trashed, closed: closeTabs() });
        else withoutTrash.push(path);
      }
    } finally {
      if (deleted.length > 0) offerUndo(deleted);
    }
    if (withoutTrash.length > 0 && (await mayRemoveForGood(withoutTrash))) {
      for (const path of withoutTrash) {
        const closeTabs = noteTabs(path);
        await files.remove(path);
        closeTabs();
      }
    }
    await tree.refresh();
  }

  async function undo(): Promise<void> {
    const deleted = deletions.pop();
    if (!deleted) return;
    dismissNotice?.();
    for (const [index, { trashed, closed }] of deleted.entries()) {
      await trashed.restore().catch((error: unknown) => {
        // Unless it has left the trash, it can be tried again, as when its name is free once more.
        const rest = deleted.slice(codeOf(error) === 'ENOENT' ? index + 1 : index);
        if (rest.length > 0) deletions.push(rest);
        throw error;
      });
      for (const path of closed) await documents.open(path, { background: true });
    }
    await tree.reveal(...deleted.map(({ path }) => path));
  }

  return {
    get canUndo() {
      return deletions.length > 0;
    },
    undo,
    async create(near, name, kind) {
      const path = join(await folderAt(near), name);
      if (await files.stat(path)) throw new Error(`${path} already exists`);
      await (kind === 'file' ? files.write(path, new Uint8Array(), { expect: null }) : files.createFolder(path));
      await tree.reveal(path);
      if (kind === 'file') await documents.open(path);
    },
    async rename(path, name) {
      await move([{ from: path, to: join(dirname(path), name) }]);
    },
    remove,
    async moveTo(paths, near) {
      const folder = await folderAt(near);
      refuseIntoItself(paths, folder, 'moved');
      const moves = paths
        .filter((from) => dirname(from) !== folder)
        .map((from) => ({ from, to: join(folder, basename(from)) }));
      return moves.length === 0 || move(moves);
    },
    async copyTo(paths, near) {
      // Copy and then Paste on one folder, with no step between, asks for a second one beside it.
      const folder = near === undefined ? undefined : paths.includes(near) ? dirname(near) : await folderAt(near);
      if (folder !== undefined) refuseIntoItself(paths, folder, 'copied');
      const made: string[] = [];
      await notifications.progress(`Copying ${nameOf(paths)}`, async ({ signal, report }) => {
        for (const from of paths) {
          if (signal.aborted) return;
          report(made.length / paths.length, basename(from));
          const kind = (await files.stat(from))?.kind;
          if (!kind) throw new Error(`${from} is no longer there`);
          const to = await freePath(files, folder ?? dirname(from), { name: basename(from), kind });
          await copy(files, from, to);
          made.push(to);
        }
      });
      await tree.reveal(...made);
    },
    async add(incoming, near) {
      const made = await writeIncoming(incoming, await folderAt(near), { files, dialogs, notifications });
      if (made.length > 0) await tree.reveal(...made);
    },
  };
}
