import { constants } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname } from 'node:path';
import { codedError, codeOf, type Journals } from '@shoal/core';

/** A journal is read in pieces, so that no limit on a file or a message applies to it. */
const pieceSize = 4 * 1024 * 1024;

export async function readPiece(path: string, offset: number): ReturnType<Journals['read']> {
  const handle = await open(path, constants.O_RDONLY | constants.O_NOFOLLOW).catch((error: unknown) => {
    if (codeOf(error) !== 'ENOENT') throw error;
  });
  if (!handle) return { bytes: new Uint8Array(), size: 0 };
  try {
    const { size } = await handle.stat();
    const bytes = new Uint8Array(Math.max(0, Math.min(pieceSize, size - offset)));
    const { bytesRead } = await handle.read(bytes, 0, bytes.length, offset);
    return { bytes: bytes.subarray(0, bytesRead), size };
  } finally {
    await handle.close();
  }
}

/** A new file outlives a power cut only once its folder is flushed too. Not every system can do that. */
async function flushFolder(folder: string): Promise<void> {
  const handle = await open(folder).catch(() => undefined);
  await handle?.sync().catch(() => {});
  await handle?.close();
}

export async function writeAt(path: string, offset: number, bytes: Uint8Array): Promise<void> {
  const flags = constants.O_WRONLY | constants.O_NOFOLLOW | (offset === 0 ? constants.O_CREAT : 0);
  const handle = await open(path, flags, 0o600);
  try {
    if ((await handle.stat()).size < offset) throw codedError('ENOENT', 'its beginning is missing');
    for (let done = 0; done < bytes.length;) {
      done += (await handle.write(bytes, done, bytes.length - done, offset + done)).bytesWritten;
    }
    await handle.datasync();
  } finally {
    await handle.close();
  }
  if (offset === 0) await flushFolder(dirname(path));
}
