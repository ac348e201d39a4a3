import { constants, copyFile, lstat, mkdir, readdir, readlink, stat, symlink } from 'node:fs/promises';
import { codedError } from '@shoal/core';
import { nameOfBytes } from '@shoal/text';
import { isWithin } from '@shoal/text/paths';
import { systemPath } from '@shoal/text/system-path';
import { realPathOf } from './real-path.js';

/** A link inside a folder is copied as a link, so that nothing outside the folder is read. */
async function copyEntry(from: string, to: string, followsLink: boolean): Promise<void> {
  const [source, target] = [systemPath(from), systemPath(to)];
  const stats = await (followsLink ? stat : lstat)(source);
  if (stats.isSymbolicLink()) return symlink(await readlink(source, 'buffer'), target);
  if (stats.isFile()) return copyFile(source, target, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
  if (!stats.isDirectory()) throw codedError('EINVAL', `${from} is neither a file nor a folder`);
  await mkdir(target, stats.mode | 0o700);
  for (const name of (await readdir(source, 'buffer')).map(nameOfBytes))
    await copyEntry(`${from}/${name}`, `${to}/${name}`, false);
}

/** Copies a file or folder, but never over another. Node's own `cp` cannot take names that are not UTF-8. */
export async function copy(from: string, to: string): Promise<void> {
  if (isWithin(await realPathOf(to), await realPathOf(from)))
    throw codedError('EINVAL', `${to} lies in what is to be copied`);
  await copyEntry(from, to, true);
}
