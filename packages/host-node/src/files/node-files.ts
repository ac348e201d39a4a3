import type { BigIntStats } from 'node:fs';
import { mkdir, open, readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { codedError, type Files, type FileStat, type FolderEntry } from '@shoal/core';
import { nameOfBytes } from '@shoal/text';
import { systemPath } from '@shoal/text/system-path';
import { attempt } from './file-errors.js';
import { statOf, versionOf } from './file-version.js';
import { move } from './move.js';
import { replaceFile } from './saving/replace-file.js';
import { watchPath } from './watch-path.js';

export const maxFileSize: number = 256 * 1024 * 1024;

const describe = (stats: BigIntStats): FileStat => ({
  kind: stats.isDirectory() ? 'folder' : 'file',
  size: Number(stats.size),
  version: versionOf(stats),
  // Some network file systems number no file.
  id: stats.ino === 0n ? undefined : `${stats.dev}-${stats.ino}`,
});

async function read(path: string | Buffer, length: number | undefined): Promise<Uint8Array> {
  const stats = await stat(path);
  // Reading a pipe or a device might never end.
  if (!stats.isFile()) throw codedError('EISDIR', stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  const size = Math.min(stats.size, length ?? Infinity);
  if (size > maxFileSize) throw codedError('EFBIG', `it is larger than ${maxFileSize / 1024 / 1024} MB`);
  if (length === undefined) return readFile(path);
  const handle = await open(path);
  try {
    const { buffer, bytesRead } = await handle.read(new Uint8Array(size), 0, size, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await handle.close();
  }
}

async function list(folder: string): Promise<FolderEntry[]> {
  const entries: FolderEntry[] = [];
  // As bytes: where a file system does not tell the kinds, Node joins this path with each name to look them up.
  for (const entry of await readdir(Buffer.from(systemPath(folder)), { withFileTypes: true, encoding: 'buffer' })) {
    const name = nameOfBytes(entry.name);
    const target = entry.isSymbolicLink() ? await stat(systemPath(join(folder, name))).catch(() => entry) : entry;
    if (!target.isDirectory()) entries.push({ name, kind: 'file' });
    else entries.push(target === entry ? { name, kind: 'folder' } : { name, kind: 'folder', isLink: true });
  }
  return entries;
}

/** The files of this computer. It needs no kernel. */
export const nodeFiles: Files = {
  read: (path, { length } = {}) => attempt('read', path, () => read(systemPath(path), length)),
  write: (path, bytes, { expect } = {}) =>
    attempt('write', path, async () => describe(await replaceFile(path, bytes, expect))),
  stat: (path) => attempt('look at', path, () => statOf(path).then((stats) => stats && describe(stats))),
  list: (folder) => attempt('list', folder, () => list(folder)),
  createFolder: (path) =>
    attempt('create', path, async () => {
      await mkdir(systemPath(path), { recursive: true });
    }),
  rename: (from, to) => attempt('rename', from, () => move(from, to)),
  copy: (from, to) => attempt('copy', from, async () => (await import('./copy.js')).copy(from, to)),
  remove: (path) => attempt('delete', path, () => rm(systemPath(path), { recursive: true })),
  trash: (path) => attempt('delete', path, async () => (await import('./trash.js')).moveToTrash(path)),
  watch: watchPath,
};
