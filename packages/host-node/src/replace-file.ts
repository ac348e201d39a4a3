import { randomBytes } from 'node:crypto';
import { constants, type BigIntStats } from 'node:fs';
import { access, mkdir, open, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { codedError } from '@shoal/core';
import { orMissing } from './file-errors.js';
import { realPathOf } from './real-path.js';

export const versionOf = ({ mtimeNs, size, ino }: BigIntStats): string => `${mtimeNs}-${size}-${ino}`;

const statOf = (path: string): Promise<BigIntStats | undefined> => orMissing(stat(path, { bigint: true }));

/** Writes the new content beside the file, with the old owner and permissions, and flushes it to the disk. */
async function writeSibling(path: string, bytes: Uint8Array, old: BigIntStats | undefined): Promise<void> {
  const handle = await open(path, 'wx', old ? 0o600 : 0o666);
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

/** Grows the file before touching its old bytes, so that a full disk leaves them as they were. */
async function overwriteInPlace(path: string, bytes: Uint8Array, oldSize: number): Promise<void> {
  const handle = await open(path, 'r+');
  async function put(from: number, to: number): Promise<void> {
    while (from < to) from += (await handle.write(bytes, from, to - from, from)).bytesWritten;
  }
  try {
    await put(oldSize, bytes.length).catch(async (error: unknown) => {
      await handle.truncate(oldSize);
      throw error;
    });
    await put(0, Math.min(oldSize, bytes.length));
    await handle.truncate(bytes.length);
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

  const sibling = join(dirname(path), `.${basename(path).slice(0, 40)}.${randomBytes(6).toString('hex')}.saving`);
  try {
    await writeSibling(sibling, bytes, old);
    await check();
    // A rename would part a file from its hard links. The sibling holds the whole text until this is done.
    if (old && old.nlink > 1n) await overwriteInPlace(path, bytes, Number(old.size));
    else await rename(sibling, path);
    return await stat(path, { bigint: true });
  } finally {
    await rm(sibling, { force: true });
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
