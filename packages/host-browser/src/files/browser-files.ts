import {
  defineService,
  type Dispose,
  type Files,
  type FileStat,
  type FolderEntry,
  type ServiceToken,
} from '@shoal/core';
import { dirname, isWithin, join, resolve } from '@shoal/text/paths';
import { attempt, fileError } from './file-errors.js';
import { createIdentifier, LinkedVolume } from './linked-volume.js';
import type { StoredVolume } from './stored-volume.js';
import type { Volume } from './volume.js';

/** Nothing tells a page when another program changes a file, so linked ones are looked at this often. */
const pollInterval = 2000;

interface Watcher {
  readonly path: string;
  readonly listener: () => void;
  fingerprint?: string | undefined;
}

/** For the plugins of this package. */
export const LinkableFiles: ServiceToken<BrowserFiles> = defineService('shoal.browserFiles');

/**
 * Files in the browser's storage, among which may be links to files and folders of the user's computer. As with
 * symbolic links, renaming or deleting a link leaves its target alone.
 */
export class BrowserFiles implements Files {
  readonly #stored: StoredVolume;
  readonly #otherWindows: BroadcastChannel;
  readonly #identify = createIdentifier();
  readonly #watchers = new Set<Watcher>();
  readonly #poller = setInterval(() => this.#watchers.forEach((watcher) => void this.#poll(watcher)), pollInterval);

  constructor(name: string, stored: StoredVolume) {
    this.#stored = stored;
    this.#otherWindows = new BroadcastChannel(name);
    this.#otherWindows.addEventListener('message', ({ data }) => this.#notify(data as string));
  }

  close(): void {
    clearInterval(this.#poller);
    this.#otherWindows.close();
    this.#stored.close();
  }

  readonly read: Files['read'] = (path, { length } = {}) =>
    this.#look(
      'read',
      path,
      async (volume, at) => new Uint8Array(await (await volume.read(at)).slice(0, length).arrayBuffer()),
    );

  readonly stat = (path: string): Promise<FileStat | undefined> =>
    this.#look('look at', path, (volume, at) => volume.stat(at));

  readonly list = (folder: string): Promise<FolderEntry[]> =>
    this.#look('list', folder, (volume, at) => volume.list(at));

  readonly write: Files['write'] = (path, bytes, { expect } = {}) =>
    this.#change('write', path, async (at) => (await this.#volumeOf(at, 'readwrite')).write(at, bytes, expect));

  readonly createFolder = (path: string): Promise<void> =>
    this.#change('create', path, async (at) => (await this.#volumeOf(at, 'readwrite')).createFolder(at));

  readonly remove = (path: string): Promise<void> =>
    this.#change('delete', path, async (at) => (await this.#holderOf(at)).remove(at));

  readonly rename = (path: string, newPath: string): Promise<void> =>
    this.#change('rename', path, async (from) => {
      const to = resolve('/', newPath);
      if (from !== to && isWithin(to, from)) throw fileError('EINVAL');
      const [source, target] = [await this.#holderOf(from), await this.#holderOf(to)];
      if (await target.stat(to)) throw fileError('EEXIST');
      if (source === this.#stored && target === this.#stored) await this.#stored.rename(from, to);
      else await this.#copy(from, to).then(() => source.remove(from));
      this.#announce(to);
    });

  readonly watch = (path: string, listener: () => void): Dispose => {
    const watcher = { path: resolve('/', path), listener };
    this.#watchers.add(watcher);
    void this.#poll(watcher);
    return () => void this.#watchers.delete(watcher);
  };

  /** Shows a file or folder of the user's computer in `folder`, and gives its path. */
  async link(folder: string, handle: FileSystemHandle): Promise<string> {
    for (let copy = 1; ; copy++) {
      const path = join(folder, copy === 1 ? handle.name : handle.name.replace(/(?<=.)(\.[^.]*)?$/, ` ${copy}$1`));
      if (await (await this.#stored.linkAt(path))?.handle.isSameEntry(handle)) return path;
      if (await this.#stored.stat(path)) continue;
      await this.#change('open', path, () => this.#stored.link(path, handle));
      return path;
    }
  }

  async #volumeOf(path: string, mode: 'read' | 'readwrite', mayAsk = true): Promise<Volume> {
    const link = await this.#stored.linkAt(path);
    if (!link) return this.#stored;
    const volume = new LinkedVolume(link.path, link.handle, this.#identify);
    await volume.gainAccess(mode, mayAsk);
    return volume;
  }

  /** The volume that holds the name itself, which for a link is not that of its target. */
  #holderOf(path: string): Promise<Volume> {
    return this.#volumeOf(dirname(path), 'readwrite');
  }

  #look<Result>(action: string, path: string, work: (volume: Volume, at: string) => Promise<Result>): Promise<Result> {
    const at = resolve('/', path);
    return attempt(action, path, async () => work(await this.#volumeOf(at, 'read'), at));
  }

  async #change<Result>(action: string, path: string, work: (at: string) => Promise<Result>): Promise<Result> {
    const at = resolve('/', path);
    const result = await attempt(action, path, () => work(at));
    this.#announce(at);
    return result;
  }

  async #copy(from: string, to: string): Promise<void> {
    if ((await this.stat(from))?.kind !== 'folder') {
      await this.write(to, await this.read(from), { expect: null });
      return;
    }
    const entries = await this.list(from);
    await this.createFolder(to);
    for (const { name } of entries) await this.#copy(join(from, name), join(to, name));
  }

  #announce(path: string): void {
    this.#otherWindows.postMessage(path);
    this.#notify(path);
  }

  /** A change may have made the folders above the path, or taken away all below it. */
  #notify(changed: string): void {
    for (const watcher of this.#watchers) {
      if (!isWithin(watcher.path, changed) && !isWithin(changed, watcher.path)) continue;
      queueMicrotask(() => this.#watchers.has(watcher) && watcher.listener());
    }
  }

  async #poll(watcher: Watcher): Promise<void> {
    const { path, fingerprint } = watcher;
    try {
      const volume = document.hidden ? this.#stored : await this.#volumeOf(path, 'read', false);
      if (volume === this.#stored) return;
      const stat = await volume.stat(path);
      watcher.fingerprint = JSON.stringify(stat?.kind === 'folder' ? await volume.list(path) : (stat ?? null));
    } catch {
      // There is no permission yet. Saves still check the file's version.
      return;
    }
    if (fingerprint !== undefined && fingerprint !== watcher.fingerprint && this.#watchers.has(watcher))
      watcher.listener();
  }
}
