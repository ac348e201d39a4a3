import type { Draft } from './draft.js';

/** The browser's own storage, for drafts that the settings folder may not have got. */
export interface BrowserDrafts {
  all(): Promise<Draft[]>;
  /** Commits without waiting, so it works in a page that is closing. */
  put(draft: Draft): void;
  delete(id: string): void;
  close(): void;
}

const storeName = 'drafts';

const resultOf = <Result>(request: IDBRequest<Result>): Promise<Result> =>
  new Promise((resolve, reject) => {
    request.addEventListener('success', () => resolve(request.result));
    request.addEventListener('error', () => reject(request.error));
  });

/** Gives `undefined` where the browser allows no storage. */
export async function openBrowserDrafts(settingsFolder: string): Promise<BrowserDrafts | undefined> {
  let database: IDBDatabase;
  try {
    const request = indexedDB.open(`shoal-drafts:${settingsFolder}`, 1);
    request.addEventListener('upgradeneeded', () => request.result.createObjectStore(storeName, { keyPath: 'id' }));
    database = await resultOf(request);
  } catch {
    return undefined;
  }

  function change(edit: (store: IDBObjectStore) => unknown): void {
    const transaction = database.transaction(storeName, 'readwrite');
    edit(transaction.objectStore(storeName));
    transaction.commit();
  }

  return {
    all: () => resultOf<Draft[]>(database.transaction(storeName).objectStore(storeName).getAll()),
    put: (draft) => change((store) => store.put(draft)),
    delete: (id) => change((store) => store.delete(id)),
    close: () => database.close(),
  };
}
