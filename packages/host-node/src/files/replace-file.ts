import { randomBytes } from 'node:crypto';
import { constants, type BigIntStats } from 'node:fs';
import { access, mkdir, open, rename, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { codedError, codeOf } from '@shoal/core';
import { orMissing } from './file-errors.js';
import { overwriteInPlace } from './overwrite-in-place.js';
import { realPathOf } from './real-path.js';

export const versionOf = ({ mtimeNs, size, ino }: BigIntStats): string => `${mtimeNs}-${size}-${ino}`;

const statOf = (path: string): Promise<BigIntStats | undefined> => orMissing(stat(path, { bigint: true }));

/** Writes the new content to a new file, with the old owner and permissions, and flushes it to the disk. */
async function writeCopy(
  path: string,
  bytes: Uint8Array,
  old: BigIntStats | undefined,
  mode = old ? 0o600 : 0o666,
): Promise<void> {
  const handle = await open(path, 'wx', mode);
  try {
    await handle.writeFile(bytes);
    if (old) {
      // Only root may give a file away; anyone else becomes its owner, as with other editors.
      await handle.chown(Number(old.uid), Number(old.gid)).catch(() => {});
      await handle.chmod(Number(old.mode & 0o7777n));
    }
    await handle.sync();
  } finally {
    await handle.close();
  }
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
  if (!old) await mkdir(dirname(path), { recursive: true });
  else if (!old.isFile()) throw codedError('EISDIR', 'it is not a regular file');
  // A rename would get round the file's own permissions, and root would not be stopped by them at all.
  else if ((old.mode & 0o222n) === 0n) throw codedError('EACCES', 'the file is read-only');
  else await access(path, constants.W_OK);

  const name = `.${basename(path).slice(0, 40)}.${randomBytes(6).toString('hex')}.saving`;
  let copy = join(dirname(path), name);
  // A rename would part a file from its hard links.
  let inPlace = old !== undefined && old.nlink > 1n;
  try {
    await writeCopy(copy, bytes, old).catch((error: unknown) => {
      if (!old || codeOf(error) !== 'EACCES') throw error;
      // The file may be written, but its folder may not.
      inPlace = true;
      return writeCopy((copy = join(tmpdir(), name)), bytes, undefined, 0o600);
    });
    await check();
    await (inPlace ? overwriteInPlace(path, copy) : rename(copy, path));
    return await stat(path, { bigint: true });
  } finally {
    await rm(copy, { force: true });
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
