import { lstat, open, rename } from 'node:fs/promises';
import { dirname } from 'node:path';
import { codedError } from '@shoal/core';
import { systemPath } from '@shoal/text/system-path';
import { orMissing } from './file-errors.js';

/** Makes the names in a folder outlast a power cut, as far as the system can: Windows and some network disks cannot. */
export async function flushFolder(folder: string): Promise<void> {
  const handle = await open(systemPath(folder)).catch(() => undefined);
  await handle?.sync().catch(() => {});
  await handle?.close();
}

/** Renames a file or folder, but never over another. */
export async function move(from: string, to: string): Promise<void> {
  const [source, taken] = await Promise.all([lstat(systemPath(from)), orMissing(lstat(systemPath(to)))]);
  const onlyCaseDiffers = taken?.ino === source.ino && from.toLowerCase() === to.toLowerCase();
  if (taken && !onlyCaseDiffers) throw codedError('EEXIST', `${to} already exists`);
  await rename(systemPath(from), systemPath(to));
  await Promise.all([...new Set([dirname(from), dirname(to)])].map(flushFolder));
}
