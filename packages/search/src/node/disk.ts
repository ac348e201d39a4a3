import { closeSync, constants, fstatSync, openSync, readSync, type Dirent } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { looksBinary, nameOfBytes } from '@shoal/text';
import type { FolderReader } from '@shoal/text/folders';
import { systemPath } from '@shoal/text/system-path';
import { largestFile, tooLarge } from '../engine/files/request.js';

/** Node's messages read "EACCES: permission denied, open 'PATH'". */
function cannot(action: string, path: string, error: unknown): Error {
  const { message, code } = error as NodeJS.ErrnoException;
  const cause = /^\w+: ([^,]+)/.exec(message)?.[1] ?? message;
  return Object.assign(new Error(`Cannot ${action} ${path}: ${cause}`), { code });
}

async function entriesOf(folder: string): Promise<Dirent<string | Buffer>[]> {
  const entries = await readdir(systemPath(folder), { withFileTypes: true }).catch(() => undefined);
  if (entries?.every(({ name }) => !name.includes('\ufffd'))) return entries;
  // Names as bytes take several times as long, so they are asked for only where it matters.
  return readdir(Buffer.from(systemPath(folder)), { withFileTypes: true, encoding: 'buffer' });
}

const nameOf = ({ name }: Dirent<string | Buffer>): string => (typeof name === 'string' ? name : nameOfBytes(name));

/** With hundreds of listings under way, Node would take in all of them before the first answer of a worker. */
const foldersAtOnce = 4;

/** Lists folders and ordinary files, but no pipes or devices, and only those links to files that `check` lets through. */
export function listerOf(check: (path: string) => Promise<unknown>): FolderReader['list'] {
  const leadsToFile = (path: string): Promise<boolean> =>
    Promise.all([stat(systemPath(path)), check(path)]).then(
      ([target]) => target.isFile(),
      () => false,
    );
  const turns: Promise<unknown>[] = [];
  let count = 0;
  function inTurn(folder: string): ReturnType<typeof entriesOf> {
    const lane = count++ % foldersAtOnce;
    const entries = Promise.resolve(turns[lane]).then(() => entriesOf(folder));
    turns[lane] = entries.then(
      () => {},
      () => {},
    );
    return entries;
  }
  return async (folder) => {
    const entries = await inTurn(folder).catch((error) => Promise.reject(cannot('list', folder, error)));
    const found = entries.filter((entry) => entry.isFile() || entry.isDirectory());
    for (const link of entries.filter((entry) => entry.isSymbolicLink()))
      if (await leadsToFile(`${folder}/${nameOf(link)}`)) found.push(link);
    return found.map((entry) => ({ name: nameOf(entry), kind: entry.isDirectory() ? 'folder' : 'file' }));
  };
}

let shared: Buffer | undefined;

function fill(file: number, buffer: Buffer, length: number): Buffer {
  for (let count = 1; count > 0 && length < buffer.length; length += count)
    count = readSync(file, buffer, length, buffer.length - length, null);
  return buffer.subarray(0, length);
}

/**
 * Reads a file, into a buffer that the next call uses again. Of a large binary file it reads only the beginning, unless
 * `includeBinary`.
 */
export function readBriefly(path: string, includeBinary: boolean): Buffer {
  let file: number | undefined;
  try {
    // Without the flag, opening a named pipe would wait for a writer.
    file = openSync(systemPath(path), constants.O_RDONLY | constants.O_NONBLOCK);
    const head = fill(file, (shared ??= Buffer.allocUnsafeSlow(2 ** 20)), 0);
    if (head.length < shared.length || (!includeBinary && looksBinary(head))) return head;
    const { size } = fstatSync(file);
    if (size > largestFile) throw tooLarge(path);
    const whole = Buffer.allocUnsafeSlow(Math.max(size, head.length));
    return fill(file, whole, head.copy(whole));
  } catch (error) {
    throw error instanceof RangeError ? error : cannot('read', path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
