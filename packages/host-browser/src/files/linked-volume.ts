import { codeOf, type FileStat, type FolderEntry } from '@shoal/core';
import { basename, dirname } from '@shoal/text/paths';
import { asFileError, fileError } from './file-errors.js';
import { checkReplaceable, type Volume } from './volume.js';

/** Members of the File System Access API that not every browser has, and so TypeScript does not know. */
interface Handle extends FileSystemHandle {
  queryPermission?(options: object): Promise<PermissionState>;
  requestPermission?(options: object): Promise<PermissionState>;
  values?(): AsyncIterable<FileSystemHandle>;
}

const isFile = (handle: FileSystemHandle): handle is FileSystemFileHandle => handle.kind === 'file';

type Identify = (handle: FileSystemHandle) => Promise<string>;

/** Makes a function that gives one id for all handles of a file, as when it is linked alone and with its folder too. */
export function createIdentifier(): Identify {
  const byName = new Map<string, FileSystemHandle[]>();
  return async (handle) => {
    const namesakes = byName.get(handle.name) ?? [];
    byName.set(handle.name, namesakes);
    let index = 0;
    while (index < namesakes.length && !(await namesakes[index]!.isSameEntry(handle))) index++;
    namesakes[index] ??= handle;
    return `${index}/${handle.name}`;
  };
}

/** A file or folder of the user's computer, seen at the path `root`. */
export class LinkedVolume implements Volume {
  readonly #root: string;
  readonly #handle: Handle;
  readonly #identify: Identify;

  constructor(root: string, handle: FileSystemHandle, identify: Identify) {
    this.#identify = identify;
    this.#root = root;
    this.#handle = handle;
  }

  /** The browser forgets permissions between visits, and asks again only just after a click or a key. */
  async gainAccess(mode: 'read' | 'readwrite', mayAsk: boolean): Promise<void> {
    let state = (await this.#handle.queryPermission?.({ mode })) ?? 'granted';
    if (state === 'prompt' && mayAsk) state = await this.#handle.requestPermission!({ mode });
    if (state !== 'granted') throw fileError('EACCES');
  }

  async stat(path: string): Promise<FileStat | undefined> {
    try {
      const handle = await this.#find(path);
      if (!isFile(handle)) return { kind: 'folder', size: 0, version: 'folder' };
      const { size, lastModified } = await handle.getFile();
      return { kind: 'file', size, version: `${lastModified}-${size}`, id: await this.#identify(handle) };
    } catch (error) {
      if (['ENOENT', 'ENOTDIR'].includes(codeOf(asFileError(error)) ?? '')) return undefined;
      throw error;
    }
  }

  async read(path: string): Promise<Blob> {
    const handle = await this.#find(path);
    if (!isFile(handle)) throw fileError('EISDIR');
    return handle.getFile();
  }

  write(path: string, bytes: Uint8Array, expect: string | null | undefined): Promise<FileStat> {
    return navigator.locks.request(`shoal.write:${path}`, async () => {
      checkReplaceable(await this.stat(path), expect);
      const file =
        path === this.#root
          ? (this.#handle as FileSystemFileHandle)
          : await (await this.#folder(dirname(path), true)).getFileHandle(basename(path), { create: true });
      // The browser writes to a file beside it, which takes its place at the end.
      await new Blob([new Uint8Array(bytes)]).stream().pipeTo(await file.createWritable());
      return (await this.stat(path))!;
    });
  }

  async list(folder: string): Promise<FolderEntry[]> {
    const entries: FolderEntry[] = [];
    for await (const handle of ((await this.#folder(folder)) as Handle).values!()) {
      entries.push({ name: handle.name, kind: isFile(handle) ? 'file' : 'folder' });
    }
    return entries;
  }

  async createFolder(path: string): Promise<void> {
    await this.#folder(path, true);
  }

  async remove(path: string): Promise<void> {
    await (await this.#folder(dirname(path))).removeEntry(basename(path), { recursive: true });
  }

  async #folder(path: string, create = false): Promise<FileSystemDirectoryHandle> {
    if (path !== this.#root)
      return (await this.#folder(dirname(path), create)).getDirectoryHandle(basename(path), { create });
    if (isFile(this.#handle)) throw fileError('ENOTDIR');
    return this.#handle as FileSystemDirectoryHandle;
  }

  async #find(path: string): Promise<FileSystemHandle> {
    if (path === this.#root) return this.#handle;
    const folder = await this.#folder(dirname(path));
    return folder.getFileHandle(basename(path)).catch(() => folder.getDirectoryHandle(basename(path)));
  }
}
