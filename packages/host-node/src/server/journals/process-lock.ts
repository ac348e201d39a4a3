import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { constants } from 'node:fs';
import { open, rm } from 'node:fs/promises';
import { createServer } from 'node:net';
import { codeOf } from '@shoal/core';

/** Gives a lock back. */
export type Unlock = () => Promise<void>;

/** Makes `open` take an exclusive lock on macOS and the BSDs. Node has no name for it. */
const O_EXLOCK = 0x20;

/** Only one process can listen on a name. These names are not files, so a kill leaves nothing behind. */
async function lockSocketName(path: string): Promise<Unlock> {
  const prefix = process.platform === 'win32' ? '\\\\.\\pipe\\' : '\0';
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen(`${prefix}shoal-${createHash('sha256').update(path).digest('hex')}`), 'listening');
  return async () => {
    await once(server.close(), 'close');
  };
}

async function lockFile(path: string): Promise<Unlock> {
  const handle = await open(`${path}.lock`, constants.O_CREAT | constants.O_NONBLOCK | O_EXLOCK, 0o600);
  return () => rm(`${path}.lock`, { force: true }).finally(() => handle.close());
}

/**
 * Takes the lock for a real path, or gives `undefined` if it is taken. The system holds it for exactly as long as this
 * process lives, running or stopped. A lock file with a process id or a time in it could only guess at that.
 */
export async function tryLock(path: string): Promise<Unlock | undefined> {
  const hasSocketNames = ['linux', 'android', 'win32'].includes(process.platform);
  try {
    return await (hasSocketNames ? lockSocketName(path) : lockFile(path));
  } catch (error) {
    if (codeOf(error) === 'EADDRINUSE' || codeOf(error) === 'EAGAIN') return undefined;
    throw error;
  }
}
