import { constants, type BigIntStats } from 'node:fs';
import { access, mkdir, open, rename, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { codedError, codeOf } from '@shoal/core';
import { systemPath } from '@shoal/text/system-path';
import { copyMetadata } from './copy-metadata.js';
import { statOf, versionOf } from '../file-version.js';
import { flushFolder } from '../move.js';
import { overwriteInPlace } from './overwrite-in-place.js';
import { realPathOf } from '../real-path.js';

/** The file may be written, but its folder takes no new name or will not let the file go, as with one that is mounted. */
const isFolderClosed = (error: unknown): boolean =>
  ['EACCES', 'EPERM', 'EROFS', 'EBUSY', 'EXDEV'].includes(codeOf(error) ?? '');

/**
 * Writes the new content to a new file, and flushes it to the disk. It is private until it has become like the
 * `original` in all else, and the result tells whether it has.
 */
async function writeCopy(path: string, bytes: Uint8Array, mode: number, original?: string): Promise<boolean> {
  const handle = await open(systemPath(path), 'wx', mode);
  try {
    await handle.writeFile(bytes);
    const isAlike = original !== undefined && (await copyMetadata(original, path, handle));
    await handle.sync();
    return isAlike;
  } finally {
    await handle.close();
  }
}

async function makeFolder(folder: string): Promise<void> {
  if (dirname(folder) === folder || (await statOf(folder))) return;
  await makeFolder(dirname(folder));
  await mkdir(systemPath(folder), { recursive: true });
  await flushFolder(dirname(folder));
}

async function replace(path: string, bytes: Uint8Array, expect: string | null | undefined): Promise<BigIntStats> {
  async function check(): Promise<BigIntStats | undefined> {
    const current = await statOf(path);
    if (expect !== undefined && expect !== (current ? versionOf(current) : null)) {
      throw codedError('ECHANGED', 'another program has changed it');
    }
    return current;
  }

  const old = await check();
  if (!old) await makeFolder(dirname(path));
  else if (!old.isFile()) throw codedError('EISDIR', 'it is not a regular file');
  // A rename would get round the file's own permissions, and root would not be stopped by them at all.
  else if ((old.mode & 0o222n) === 0n) throw codedError('EACCES', 'the file is read-only');
  else await access(systemPath(path), constants.W_OK);

  const name = `.${Array.from(basename(path)).slice(0, 40).join('')}.${Buffer.from(crypto.getRandomValues(new Uint8Array(6))).toString('hex')}.saving`;
  let copy = join(dirname(path), name);
  let inPlace = false;
  function fallBack(error: unknown): void {
    if (!old || !isFolderClosed(error)) throw error;
    inPlace = true;
  }
  try {
    try {
      // A rename would part a file from its hard links.
      const isAlike = await writeCopy(copy, bytes, old ? 0o600 : 0o666, old?.nlink === 1n ? path : undefined);
      inPlace = old !== undefined && !isAlike;
    } catch (error) {
      fallBack(error);
      await writeCopy((copy = join(tmpdir(), name)), bytes, 0o600);
    }
    await check();
    if (!inPlace) await rename(systemPath(copy), systemPath(path)).catch(fallBack);
    // After a power cut the folder has to show the renamed file, or else the copy that can mend a half-written one.
    await flushFolder(dirname(copy));
    if (inPlace) await overwriteInPlace(path, copy);
    return await stat(systemPath(path), { bigint: true });
  } finally {
    await rm(systemPath(copy), { force: true });
  }
}

const turns = new Map<string, Promise<unknown>>();

/** Replaces the file that `path` leads to, whole or not at all. Writes to one file take turns. */
export async function replaceFile(
  path: string,
  bytes: Uint8Array,
  expect: string | null | undefined,
): Promise<BigIntStats> {
  const real = await realPathOf(path);
  const turn = (turns.get(real) ?? Promise.resolve()).then(() => replace(real, bytes, expect));
  const done: Promise<unknown> = turn.catch(() => {}).then(() => turns.get(real) === done && turns.delete(real));
  turns.set(real, done);
  return turn;
}
