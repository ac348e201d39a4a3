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

async function openDatabase(settingsFolder: string): Promise<IDBDatabase> {
  const request = indexedDB.open(`shoal-drafts:${settingsFolder}`, 1);
  request.addEventListener('upgradeneeded', () => request.result.createObjectStore(storeName, { keyPath: 'id' }));
  return resultOf(request);
}

/** Can be used at once, though the storage may take seconds to open. Stays empty where the browser allows none. */
export function openBrowserDrafts(settingsFolder: string, report: (error: unknown) => void): BrowserDrafts {
  const opening = openDatabase(settingsFolder).catch(() => undefined);

  async function change(edit: (store: IDBObjectStore) => unknown): Promise<void> {
    const transaction = (await opening)?.transaction(storeName, 'readwrite');
    if (!transaction) return;
    edit(transaction.objectStore(storeName));
    transaction.commit();
  }

  return {
    async all() {
      const request = (await opening)?.transaction(storeName).objectStore(storeName).getAll();
      return request ? resultOf<Draft[]>(request) : [];
    },
    put: (draft) => void change((store) => store.put(draft)).catch(report),
    delete: (id) => void change((store) => store.delete(id)).catch(report),
    close: () => void opening.then((database) => database?.close()),
  };
}
