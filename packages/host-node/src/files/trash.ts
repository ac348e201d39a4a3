// The trash of freedesktop.org's specification, and that of macOS. The `trash` package does not tell where it has put a
// file, which undoing needs, and refuses names that are not UTF-8.

import { lstat, mkdir, rm, stat, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, relative } from 'node:path';
import { codedError, codeOf, type Trashed } from '@shoal/core';
import { percentEncode } from '@shoal/text';
import { isWithin } from '@shoal/text/paths';
import { systemPath } from '@shoal/text/system-path';
import { attempt, orMissing } from './file-errors.js';
import { move } from './move.js';
import { realPathOf } from './real-path.js';

interface TrashFolder {
  readonly path: string;
  /** The top of the disk, for a trash that is not the one at home. */
  readonly top?: string;
}

const isMac = process.platform === 'darwin';
const stickyBit = 0o1000;

async function topOfDisk(folder: string): Promise<string> {
  const [own, above] = await Promise.all([stat(systemPath(folder)), stat(systemPath(dirname(folder)))]);
  return dirname(folder) === folder || own.dev !== above.dev ? folder : topOfDisk(dirname(folder));
}

/** The folders to try. A file is only ever renamed into one, so those on another disk are passed over. */
async function trashFoldersFor(path: string): Promise<TrashFolder[]> {
  const user = process.getuid?.();
  if (user === undefined) return [];
  const top = await topOfDisk(dirname(path));
  if (isMac) return [{ path: join(homedir(), '.Trash') }, { path: join(top, '.Trashes', String(user)), top }];
  const shared = await lstat(systemPath(join(top, '.Trash'))).catch(() => undefined);
  return [
    { path: join(process.env.XDG_DATA_HOME || join(homedir(), '.local/share'), 'Trash') },
    ...(shared?.isDirectory() && shared.mode & stickyBit ? [{ path: join(top, '.Trash', String(user)), top }] : []),
    { path: join(top, `.Trash-${user}`), top },
  ];
}

/** Makes the trash if need be, and tells whether it is fit for use. */
async function prepare({ path, top }: TrashFolder): Promise<boolean> {
  try {
    await mkdir(systemPath(path), { recursive: true, mode: 0o700 });
    // On a shared disk, someone else may have made it in order to read what is thrown away.
    const stats = await lstat(systemPath(path));
    if (top !== undefined && !(stats.isDirectory() && stats.uid === process.getuid!())) return false;
    for (const part of isMac ? [] : ['files', 'info']) await mkdir(systemPath(join(path, part)), { recursive: true });
    return true;
  } catch {
    return false;
  }
}

/** What a file manager needs in order to put the file back. The time is local. */
function trashInfo(path: string, { top }: TrashFolder): string {
  const now = new Date();
  const time = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
  const place = (top === undefined ? path : relative(top, path)).split('/').map(percentEncode).join('/');
  return `[Trash Info]\nPath=${place}\nDeletionDate=${time}\n`;
}

async function putInto(trash: TrashFolder, path: string): Promise<Trashed> {
  // Shortened, so that the name of its record fits the limit of 255 bytes too.
  const shortName = Array.from(basename(path)).slice(-56).join('');
  for (let number = 1; ; number++) {
    const name = number === 1 ? shortName : `${number} ${shortName}`;
    const place = isMac ? join(trash.path, name) : join(trash.path, 'files', name);
    const record = isMac ? undefined : systemPath(join(trash.path, 'info', `${name}.trashinfo`));
    const forget = async (): Promise<void> => (record ? rm(record, { force: true }) : undefined);
    try {
      // Making the record reserves the name against other programs.
      if (record) await writeFile(record, trashInfo(path, trash), { flag: 'wx', mode: 0o600 });
      await move(path, place).catch((error: unknown) => forget().then(() => Promise.reject(error)));
    } catch (error) {
      if (codeOf(error) === 'EEXIST') continue;
      throw error;
    }
    const { ino } = await lstat(systemPath(place));
    return {
      restore: () =>
        attempt('restore', path, async () => {
          const now = await orMissing(lstat(systemPath(place)));
          if (now?.ino !== ino) throw codedError('ENOENT', 'it is no longer in the trash');
          await mkdir(systemPath(dirname(path)), { recursive: true });
          await move(place, path);
          await forget();
        }),
    };
  }
}

/** Moves a file or folder to the trash. Of a symbolic link that is the link itself. */
export async function moveToTrash(given: string): Promise<Trashed> {
  const path = join(await realPathOf(dirname(given)), basename(given));
  await lstat(systemPath(path));
  for (const trash of await trashFoldersFor(path)) {
    if (isWithin(path, trash.path) || isWithin(trash.path, path)) break;
    // If the trash at home is on this disk and of no use, the top of the disk is no place for another.
    if (trash.top !== undefined && trash.top === (await topOfDisk(await realPathOf(homedir())).catch(() => '/'))) break;
    if (!(await prepare(trash))) continue;
    try {
      return await putInto(trash, path);
    } catch (error) {
      // A full disk has no room for the record, and is just when one has to delete.
      if (!['EXDEV', 'ENOSPC', 'EDQUOT'].includes(codeOf(error) ?? '')) throw error;
    }
  }
  throw codedError('ENOTSUP', 'there is no trash for it');
}
