import type { Dispose } from '@shoal/core';
import { openDB, type DBSchema, type IDBPDatabase, type IDBPObjectStore } from 'idb';
import type { Draft } from '../draft.js';
import type { HistoryJson } from '../undo-history.js';

/** Bytes of a journal that the host has not confirmed. */
export interface Piece {
  readonly journal: string;
  readonly offset: number;
  readonly bytes: Uint8Array;
  /** The name of the document, for when the journal's beginning is gone. */
  readonly title: string;
}

/** The undo history of a document without unsaved changes. It fits that version of the file, as a text of that length. */
export interface SavedHistory extends HistoryJson {
  readonly path: string;
  readonly version: string | null;
  readonly length: number;
}

/** What recovery needs of the browser. Writes are committed without waiting, so they work in a page that is closing. */
export interface BrowserStorage {
  /** The windows that share an owner keep out of each other's way with `lock`. */
  readonly owner: string;
  /** Stays the same when this window is reloaded. */
  readonly window: string;
  /** Gives `undefined` if a window of this browser holds the lock. */
  lock(name: string): Promise<Dispose | undefined>;
  isLocked(name: string): Promise<boolean>;
  journals(): Promise<string[]>;
  /** In order. */
  pieces(journal: string): Promise<Piece[]>;
  keep(piece: Piece): void;
  /** Drops the pieces that begin before an offset. */
  drop(journal: string, before: number): void;
  history(path: string): Promise<SavedHistory | undefined>;
  setHistory(path: string, history: SavedHistory | undefined): void;
  /** The drafts of version 1. */
  drafts(): Promise<Draft[]>;
  dropDraft(id: string): Promise<void>;
  close(): void;
}

interface Schema extends DBSchema {
  pieces: { key: [string, number]; value: Piece };
  histories: { key: string; value: SavedHistory };
}

export const randomName = (): string => crypto.getRandomValues(new BigUint64Array(1))[0]!.toString(36);

function lastingName(storage: 'localStorage' | 'sessionStorage', key: string): string {
  try {
    const name = globalThis[storage].getItem(key) ?? randomName();
    globalThis[storage].setItem(key, name);
    return name;
  } catch {
    return randomName();
  }
}

function lock(name: string): Promise<Dispose | undefined> {
  const locks = globalThis.navigator?.locks;
  return new Promise((resolve) => {
    const hold = (granted: Lock | null): Promise<void> =>
      new Promise((release) => (granted ? resolve(() => release()) : release(resolve(undefined))));
    // Where there are no locks, or the page may not use them, the host alone decides.
    if (locks) locks.request(name, { ifAvailable: true }, hold).catch(() => resolve(() => {}));
    else resolve(() => {});
  });
}

/**
 * Can be used at once, though the storage may take seconds to open. Stays empty where the browser allows none.
 * `scope` tells this editor's journals from those of others in the same origin.
 */
export function openBrowserStorage(
  settingsFolder: string,
  scope: Promise<string>,
  report: (error: unknown) => void,
): BrowserStorage {
  function upgrade(database: IDBPDatabase<Schema>): void {
    database.createObjectStore('pieces', { keyPath: ['journal', 'offset'] });
    database.createObjectStore('histories', { keyPath: 'path' });
  }
  const opening = scope.then((name) => openDB<Schema>(`shoal-journals:${name}`, 1, { upgrade })).catch(() => undefined);
  const rangeOf = (journal: string, before: number): IDBKeyRange =>
    IDBKeyRange.bound([journal, -1], [journal, before], false, true);
  let hasFailed = false;

  function change<Name extends 'pieces' | 'histories'>(
    name: Name,
    edit: (store: IDBPObjectStore<Schema, [Name], Name, 'readwrite'>) => Promise<unknown>,
  ): void {
    const changing = opening.then((database) => {
      const transaction = database?.transaction(name, 'readwrite');
      if (!transaction) return undefined;
      const edited = edit(transaction.objectStore(name));
      transaction.commit();
      return Promise.all([edited, transaction.done]);
    });
    changing.catch((error: unknown) => {
      if (!hasFailed) report(new Error(`The browser’s storage cannot keep unsaved text: ${String(error)}`));
      hasFailed = true;
    });
  }

  async function withDrafts<Result>(use: (database: IDBPDatabase) => Promise<Result>): Promise<Result | undefined> {
    if (!(await opening)) return undefined;
    const database = await openDB(`shoal-drafts:${settingsFolder}`, 1, {
      upgrade: (created) => void created.createObjectStore('drafts', { keyPath: 'id' }),
    });
    return use(database).finally(() => database.close());
  }

  return {
    // With one owner for the browser, a reloaded window need not wait for the server to miss its old connection.
    owner: globalThis.navigator?.locks ? lastingName('localStorage', 'shoal-owner') : randomName(),
    window: lastingName('sessionStorage', 'shoal-window'),
    lock,
    async isLocked(name) {
      const state = await globalThis.navigator?.locks?.query().catch(() => undefined);
      return state?.held?.some((held) => held.name === name) ?? false;
    },
    journals: async () => ((await (await opening)?.getAllKeys('pieces')) ?? []).map(([journal]) => journal),
    pieces: async (journal) => (await (await opening)?.getAll('pieces', rangeOf(journal, Infinity))) ?? [],
    keep: (piece) => change('pieces', (store) => store.put(piece)),
    drop: (journal, before) => change('pieces', (store) => store.delete(rangeOf(journal, before))),
    history: async (path) => (await opening)?.get('histories', path),
    setHistory: (path, history) => change('histories', (store) => (history ? store.put(history) : store.delete(path))),
    drafts: async () => (await withDrafts<Draft[]>((database) => database.getAll('drafts'))) ?? [],
    dropDraft: (id) => withDrafts((database) => database.delete('drafts', id)),
    close: () => void opening.then((database) => database?.close()),
  };
}
