import type { BigIntStats } from 'node:fs';
import { lstat, mkdir, open, readdir, readFile, rename, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { codedError, type Files, type FileStat, type FolderEntry } from '@shoal/core';
import { attempt, orMissing } from './file-errors.js';
import { replaceFile, versionOf } from './replace-file.js';
import { watchPath } from './watch-path.js';

export const maxFileSize: number = 256 * 1024 * 1024;

const describe = (stats: BigIntStats): FileStat => ({
  kind: stats.isDirectory() ? 'folder' : 'file',
  size: Number(stats.size),
  version: versionOf(stats),
});

async function read(path: string, length: number | undefined): Promise<Uint8Array> {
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
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const target = entry.isSymbolicLink() ? await stat(join(folder, entry.name)).catch(() => entry) : entry;
    entries.push({ name: entry.name, kind: target.isDirectory() ? 'folder' : 'file' });
  }
  return entries;
}

async function move(from: string, to: string): Promise<void> {
  const [source, taken] = await Promise.all([lstat(from), orMissing(lstat(to))]);
  const onlyCaseDiffers = taken?.ino === source.ino && from.toLowerCase() === to.toLowerCase();
  if (taken && !onlyCaseDiffers) throw codedError('EEXIST', `${to} already exists`);
  await rename(from, to);
}

/** The files of this computer. It needs no kernel. */
export const nodeFiles: Files = {
  read: (path, { length } = {}) => attempt('read', path, () => read(path, length)),
  write: (path, bytes, { expect } = {}) =>
    attempt('write', path, async () => describe(await replaceFile(path, bytes, expect))),
  stat: (path) => attempt('look at', path, () => orMissing(stat(path, { bigint: true }).then(describe))),
  list: (folder) => attempt('list', folder, () => list(folder)),
  createFolder: (path) =>
    attempt('create', path, async () => {
      await mkdir(path, { recursive: true });
    }),
  rename: (from, to) => attempt('rename', from, () => move(from, to)),
  remove: (path) => attempt('delete', path, () => rm(path, { recursive: true })),
  watch: watchPath,
};
