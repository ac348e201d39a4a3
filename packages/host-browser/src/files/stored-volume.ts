import type { FileStat, FolderEntry } from '@shoal/core';
import { basename, dirname } from '@shoal/text/paths';
import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction } from 'idb';
import { fileError } from './file-errors.js';
import { checkReplaceable, type Volume } from './volume.js';

interface Entry extends FileStat {
  readonly path: string;
  /** Missing for the root. */
  readonly parent?: string;
  /** Makes the entry a link to a file or folder of the user's computer. */
  readonly handle?: FileSystemHandle;
}

interface Schema extends DBSchema {
  entries: { key: string; value: Entry; indexes: { parent: string } };
  contents: { key: string; value: Uint8Array<ArrayBuffer> };
}

const stores = ['entries', 'contents'] as const;
const formatVersion = 1;

type Change = IDBPTransaction<Schema, typeof stores, 'readwrite'>;

const statOf = ({ kind, size, version }: FileStat): FileStat => ({ kind, size, version });

const entryFor = (path: string, kind: Entry['kind'], size = 0): Entry => ({
  path,
  ...(path !== '/' && { parent: dirname(path) }),
  kind,
  size,
  version: crypto.getRandomValues(new Uint32Array(2)).join('-'),
});

async function makeFolder(change: Change, path: string): Promise<void> {
  const entries = change.objectStore('entries');
  const old = await entries.get(path);
  if (old?.kind === 'file') throw fileError('ENOTDIR');
  if (old) return;
  if (path !== '/') await makeFolder(change, dirname(path));
  await entries.put(entryFor(path, 'folder'));
}

async function put(change: Change, entry: Entry, bytes?: Uint8Array): Promise<void> {
  await makeFolder(change, dirname(entry.path));
  await change.objectStore('entries').put(entry);
  // Copied, since storing a view stores the whole buffer behind it.
  if (bytes) await change.objectStore('contents').put(new Uint8Array(bytes), entry.path);
}

/** Deletes an entry and all below it, parents first, showing each to `each` beforehand. */
async function takeAway(change: Change, path: string, each?: (entry: Entry) => Promise<void>): Promise<void> {
  const entries = change.objectStore('entries');
  const top = await entries.get(path);
  if (!top) throw fileError('ENOENT');
  // "0" is the character after "/".
  for (const entry of [top, ...(await entries.getAll(IDBKeyRange.bound(`${path}/`, `${path}0`, false, true)))]) {
    await each?.(entry);
    await Promise.all(stores.map((store) => change.objectStore(store).delete(entry.path)));
  }
}

/** Files in IndexedDB. Each change is one transaction, so windows that share them lose nothing of each other's. */
export class StoredVolume implements Volume {
  readonly #database: IDBPDatabase<Schema>;

  private constructor(database: IDBPDatabase<Schema>) {
    this.#database = database;
  }

  /** `firstFiles` are written only if the storage is new. */
  static async open(name: string, folder: string, firstFiles: ReadonlyMap<string, Uint8Array>): Promise<StoredVolume> {
    const database: IDBPDatabase<Schema> = await openDB<Schema>(name, formatVersion, {
      upgrade(created) {
        created.createObjectStore('entries', { keyPath: 'path' }).createIndex('parent', 'parent');
        created.createObjectStore('contents');
      },
      blocking: () => database.close(),
    });
    const volume = new StoredVolume(database);
    await volume.#change(async (change) => {
      const isNew = !(await change.objectStore('entries').get('/'));
      await makeFolder(change, folder);
      for (const [path, bytes] of isNew ? firstFiles : [])
        await put(change, entryFor(path, 'file', bytes.length), bytes);
    });
    return volume;
  }

  close(): void {
    this.#database.close();
  }

  async stat(path: string): Promise<FileStat | undefined> {
    const entry = await this.#database.get('entries', path);
    return entry && statOf(entry);
  }

  async read(path: string): Promise<Blob> {
    const bytes = await this.#database.get('contents', path);
    if (!bytes) throw fileError((await this.stat(path)) ? 'EISDIR' : 'ENOENT');
    return new Blob([bytes]);
  }

  async write(path: string, bytes: Uint8Array, expect: string | null | undefined): Promise<FileStat> {
    const entry = entryFor(path, 'file', bytes.length);
    await this.#change(async (change) => {
      checkReplaceable(await change.objectStore('entries').get(path), expect);
      await put(change, entry, bytes);
    });
    return statOf(entry);
  }

  async list(folder: string): Promise<FolderEntry[]> {
    const stat = await this.stat(folder);
    if (stat?.kind !== 'folder') throw fileError(stat ? 'ENOTDIR' : 'ENOENT');
    const entries = await this.#database.getAllFromIndex('entries', 'parent', folder);
    return entries.map(({ path, kind }) => ({ name: basename(path), kind }));
  }

  createFolder(path: string): Promise<void> {
    return this.#change((change) => makeFolder(change, path));
  }

  remove(path: string): Promise<void> {
    return this.#change((change) => takeAway(change, path));
  }

  rename(from: string, to: string): Promise<void> {
    return this.#change(async (change) => {
      if (await change.objectStore('entries').get(to)) throw fileError('EEXIST');
      await takeAway(change, from, async (entry) => {
        const path = to + entry.path.slice(from.length);
        await put(
          change,
          { ...entry, path, parent: dirname(path) },
          await change.objectStore('contents').get(entry.path),
        );
      });
    });
  }

  link(path: string, handle: FileSystemHandle): Promise<void> {
    return this.#change(async (change) => {
      checkReplaceable(await change.objectStore('entries').get(path), null);
      await put(change, { ...entryFor(path, handle.kind === 'file' ? 'file' : 'folder'), handle });
    });
  }

  /** The link that a path is, or lies in. */
  async linkAt(path: string): Promise<{ path: string; handle: FileSystemHandle } | undefined> {
    const entry = await this.#database.get('entries', path);
    if (entry || path === '/') return entry?.handle && { path, handle: entry.handle };
    return this.linkAt(dirname(path));
  }

  async #change(work: (change: Change) => Promise<void>): Promise<void> {
    const change = this.#database.transaction(stores, 'readwrite', { durability: 'strict' });
    const working = work(change).catch((error: unknown) => {
      if (!change.error) change.abort();
      throw error;
    });
    for (const outcome of await Promise.allSettled([working, change.done])) {
      if (outcome.status === 'rejected') throw change.error ?? outcome.reason;
    }
  }
}
