import type { OpenDocument } from '../model/open-document.js';
import type { RestorerParts } from './restorer.js';

/** How long to wait for the browser's storage, and for a window that may be closing, in milliseconds. */
const patience = 5000;
const claimInterval = 250;

export interface RecoveryParts extends Omit<RestorerParts, 'onRestored'> {
  readonly announce: (documents: readonly OpenDocument[]) => void;
}

/**
 * Brings back the text of all windows that have gone. It resolves once it has what this window had before a reload, and
 * all that was free to take; a window that is still closing is waited for after that.
 */
export async function recover({ announce, ...parts }: RecoveryParts): Promise<void> {
  const { store, report } = parts;
  const { browser } = store;
  const inBrowser = Promise.all([browser.journals(), browser.drafts()]).then(([journals, drafts]) => [
    ...journals,
    ...drafts.map(({ id }) => `${id}.json`),
  ]);

  const persist = <Result>(task: () => Promise<Result>): Promise<Result | undefined> =>
    store.persist(task).catch((error: unknown) => {
      if (!store.isClosed) report(error);
      return undefined;
    });

  /** Gives the names that other windows still have. */
  async function restore(names: readonly string[], attempts: number): Promise<readonly string[]> {
    names = names.filter((name) => !store.isWriting(name));
    if (names.length === 0) return names;
    const { Restorer } = await import('./restorer.js');
    const restored: OpenDocument[] = [];
    const restorer = new Restorer({ ...parts, onRestored: (document) => restored.push(document) });
    for (let attempt = 0; attempt < attempts && names.length > 0 && !store.isClosed; attempt++) {
      if (attempt > 0) await store.pause(claimInterval);
      const outcomes = await Promise.all(names.map((name) => persist(() => restorer.restore(name))));
      names = names.filter((_, index) => outcomes[index] === false);
      announce(restored.splice(0).filter(({ modified }) => modified));
    }
    return names;
  }

  const attempts = patience / claimInterval;
  const [inFolder, early] = await Promise.all([
    persist(() => store.names()),
    Promise.race([inBrowser.catch(() => []), store.pause(patience).then(() => undefined)]),
  ]);
  const found = [...new Set([...(inFolder ?? []), ...(early ?? [])])];
  const names = found.filter((name) => /^\w{1,100}\.(journal|json)$/.test(name)).sort();
  const isOwn = (name: string): boolean => name.startsWith(`${browser.window}_`);
  // Where two windows edited one file, this window's own text gets the file's tab.
  await restore(names.filter(isOwn), attempts);
  const taken = await restore(
    names.filter((name) => !isOwn(name)),
    1,
  );
  restore(taken, attempts).catch(report);
  if (!early) inBrowser.then((late) => restore([...new Set(late)], 1)).catch(report);
}
