import { readlink, realpath } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { codedError } from '@shoal/core';
import { nameOfBytes } from '@shoal/text';
import { systemPath } from '@shoal/text/system-path';
import { orMissing } from './file-errors.js';

const maxLinks = 40;

/** Where a path really leads, also if its end does not exist yet or is a link to something that does not. */
export async function realPathOf(path: string, links = 0): Promise<string> {
  if (links > maxLinks) throw codedError('ELOOP', 'its symbolic links form a loop');
  const existing = await orMissing(realpath(systemPath(path), 'buffer').then(nameOfBytes));
  if (existing !== undefined || dirname(path) === path) return existing ?? path;
  const folder = await realPathOf(dirname(path), links);
  const own = join(folder, basename(path));
  const target = await readlink(systemPath(own), 'buffer').then(nameOfBytes, () => undefined);
  return target === undefined ? own : realPathOf(resolve(folder, target), links + 1);
}
