import { mkdir, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { codedError } from '@shoal/core';
import { attempt } from '../../files/file-errors.js';
import type { Methods } from '../calls.js';
import { readPiece, writeAt } from './journal-files.js';
import { tryLock, type Unlock } from './process-lock.js';

interface Claim {
  readonly owner: string;
  /** A window whose line broke may claim over a new one before the server has noticed the end of the old. */
  readonly connections: Set<AbortSignal>;
  readonly unlock: Unlock;
}

function checkedName(name: unknown): string {
  if (typeof name === 'string' && /^\w{1,100}\.(journal|text|json)$/.test(name)) return name;
  throw codedError('EINVAL', 'That is not the name of a journal');
}

function checkedOffset(offset: unknown): number {
  if (Number.isSafeInteger(offset) && (offset as number) >= 0) return offset as number;
  throw codedError('EINVAL', 'An offset must be a whole number, 0 or more');
}

/** The server's side of the `Journals` service. A claim also holds against other servers with the same settings. */
export function journalMethods(settingsFolder: string): Methods {
  const folder = join(settingsFolder, 'recovery');
  const claims = new Map<string, Claim>();
  const knownConnections = new WeakSet<AbortSignal>();
  const turns = new Map<string, Promise<unknown>>();

  /** Calls on one journal take turns, so the next owner reads all that the last one sent. */
  function inTurn<Result>(given: unknown, task: (name: string) => Promise<Result>): Promise<Result> {
    const name = checkedName(given);
    const turn = (turns.get(name) ?? Promise.resolve()).then(() => task(name));
    const done: Promise<unknown> = turn.catch(() => {}).then(() => turns.get(name) === done && turns.delete(name));
    turns.set(name, done);
    return turn;
  }

  async function letGo(name: string): Promise<void> {
    await claims.get(name)!.unlock();
    claims.delete(name);
  }

  async function disconnect(name: string, connection: AbortSignal): Promise<void> {
    const connections = claims.get(name)?.connections;
    if (connections?.delete(connection) && connections.size === 0) await letGo(name);
  }

  function follow(connection: AbortSignal): void {
    if (knownConnections.has(connection)) return;
    knownConnections.add(connection);
    connection.addEventListener('abort', () => {
      for (const name of new Set([...claims.keys(), ...turns.keys()])) {
        inTurn(name, () => disconnect(name, connection)).catch(() => {});
      }
    });
  }

  async function claim(name: string, owner: unknown, connection: AbortSignal): Promise<boolean> {
    if (!claims.has(name)) {
      // Unsaved text is nobody else's business.
      await attempt('create', folder, () => mkdir(folder, { recursive: true, mode: 0o700 }));
      const unlock = await tryLock(join(await realpath(folder), name));
      if (!unlock) return false;
      claims.set(name, { owner: String(owner), connections: new Set(), unlock });
    }
    const held = claims.get(name)!;
    if (held.owner !== String(owner)) return false;
    held.connections.add(connection);
    return true;
  }

  return {
    'journals.claim'({ connection }, given, owner) {
      follow(connection);
      return inTurn(given, (name) => claim(name, owner, connection));
    },
    'journals.release': (_, given, owner) =>
      inTurn(given, async (name) => {
        if (claims.get(name)?.owner === String(owner)) await letGo(name);
      }),
    'journals.read': (_, given, offset) =>
      inTurn(given, (name) => {
        const path = join(folder, name);
        return attempt('read', path, () => readPiece(path, checkedOffset(offset)));
      }),
    'journals.append'({ connection }, given, owner, offset, bytes) {
      if (!(bytes instanceof Uint8Array)) throw new TypeError('A journal is written from bytes');
      follow(connection);
      return inTurn(given, async (name) => {
        const path = join(folder, name);
        if (!(await claim(name, owner, connection))) throw codedError('EBUSY', `Another window owns ${path}`);
        await attempt('write', path, () => writeAt(path, checkedOffset(offset), bytes));
      });
    },
  };
}
