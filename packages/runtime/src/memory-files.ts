import { codedError, type Files, type FileStat } from '@shoal/core';
import { basename, dirname, isWithin } from '@shoal/text/paths';

type Entry = { readonly bytes?: Uint8Array; readonly version: string };

/** `Files` that last only as long as this object does. */
export class MemoryFiles implements Files {
  readonly #watchers = new Set<{ readonly path: string; readonly listener: () => void }>();
  readonly #entries = new Map<string, Entry>([['/', { version: '0' }]]);
  #changes = 0;

  async read(path: string, { length }: { length?: number } = {}): Promise<Uint8Array> {
    const { bytes } = this.#existing('read', path);
    if (!bytes) throw codedError('EISDIR', `Cannot read ${path}: it is a folder`);
    return bytes.slice(0, length);
  }

  async write(
    path: string,
    bytes: Uint8Array,
    { expect }: { expect?: string | null | undefined } = {},
  ): Promise<FileStat> {
    const old = this.#entries.get(path);
    if (old && !old.bytes) throw codedError('EISDIR', `Cannot write ${path}: it is a folder`);
    if (expect !== undefined && expect !== (old?.version ?? null))
      throw codedError('ECHANGED', `Cannot write ${path}: another program has changed it`);
    this.#put(path, Uint8Array.from(bytes));
    return (await this.stat(path))!;
  }

  async stat(path: string): Promise<FileStat | undefined> {
    const entry = this.#entries.get(path);
    return entry && { kind: entry.bytes ? 'file' : 'folder', size: entry.bytes?.length ?? 0, version: entry.version };
  }

  async list(folder: string): ReturnType<Files['list']> {
    if (this.#existing('list', folder).bytes) throw codedError('ENOTDIR', `Cannot list ${folder}: it is not a folder`);
    const inside = [...this.#entries].filter(([path]) => path !== folder && dirname(path) === folder);
    return inside.map(([path, { bytes }]) => ({ name: basename(path), kind: bytes ? 'file' : 'folder' }));
  }

  async createFolder(path: string): Promise<void> {
    if (!this.#entries.has(path)) this.#put(path, undefined);
  }

  async rename(from: string, to: string): Promise<void> {
    this.#existing('rename', from);
    if (this.#entries.has(to)) throw codedError('EEXIST', `Cannot rename ${from}: ${to} already exists`);
    for (const [path, entry] of this.#takeAway(from))
      this.#put(to + path.slice(from.length), entry.bytes, entry.version);
  }

  async remove(path: string): Promise<void> {
    this.#existing('delete', path);
    this.#takeAway(path);
  }

  watch(path: string, listener: () => void): () => void {
    const watcher = { path, listener };
    this.#watchers.add(watcher);
    return () => void this.#watchers.delete(watcher);
  }

  #existing(action: string, path: string): Entry {
    const entry = this.#entries.get(path);
    if (!entry) throw codedError('ENOENT', `Cannot ${action} ${path}: there is no such file or folder`);
    return entry;
  }

  #put(path: string, bytes: Uint8Array | undefined, version = String(++this.#changes)): void {
    if (!this.#entries.has(dirname(path))) this.#put(dirname(path), undefined);
    this.#entries.set(path, { bytes, version });
    this.#announce(path);
  }

  #takeAway(root: string): [string, Entry][] {
    const taken = [...this.#entries].filter(([path]) => isWithin(path, root));
    for (const [path] of taken) {
      this.#entries.delete(path);
      this.#announce(path);
    }
    return taken;
  }

  #announce(path: string): void {
    for (const watcher of this.#watchers) {
      if (watcher.path === path || watcher.path === dirname(path))
        queueMicrotask(() => this.#watchers.has(watcher) && watcher.listener());
    }
  }
}
