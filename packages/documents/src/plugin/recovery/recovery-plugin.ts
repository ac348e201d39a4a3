import {
  codeOf,
  definePlugin,
  Documents,
  Files,
  Host,
  Notifications,
  optional,
  saveHooks,
  Workbench,
  type Plugin,
} from '@shoal/core';
import { join } from '@shoal/text/paths';
import manifest from '../../../package.json' with { type: 'json' };
import type { OpenDocument } from '../model/open-document.js';
import { openBrowserDrafts } from './browser-drafts.js';
import { DraftKeeper } from './draft-keeper.js';
import { DraftStore } from './draft-store.js';
import type { Draft } from './draft.js';

const lockOf = (window: string): string => `shoal-window:${window}`;
/** A page that is being reloaded takes a moment to let go of its lock, and seconds on a busy machine. */
const lockWait = 5000;

/** Runs `task` unless that window is still open in this browser, and keeps other new windows from doing the same meanwhile. */
async function unlessOpen(window: string, task: () => Promise<void>): Promise<void> {
  if (!globalThis.navigator?.locks) return task();
  const signal = AbortSignal.timeout(lockWait);
  await navigator.locks.request(lockOf(window), { signal }, task).catch((error: unknown) => {
    if (error !== signal.reason) throw error;
  });
}

export const recoveryPlugin: Plugin = definePlugin({
  id: 'shoal.recovery',
  version: manifest.version,
  title: 'Recovery',
  description: 'Brings unsaved text back after the window, the browser or the server has gone.',
  requires: { 'shoal.session': '^1.0.0' },
  inject: {
    documents: Documents,
    files: Files,
    host: Host,
    notifications: Notifications,
    workbench: optional(Workbench),
  },
  activate({ contribute, onDispose, report, getSignal }, { documents, files, host, notifications, workbench }) {
    if (!workbench) return;
    const signal = getSignal();
    const browser = openBrowserDrafts(host.settingsFolder, report);
    onDispose(() => browser.close());
    const store = new DraftStore(files, join(host.settingsFolder, 'recovery'), browser, report);
    const keeper = new DraftKeeper(store, (document) => documents.all.includes(document), report);

    const holdLock = (): Promise<unknown> =>
      new Promise((release) => (signal.aborted ? release(undefined) : signal.addEventListener('abort', release)));
    void globalThis.navigator?.locks?.request(lockOf(keeper.window), holdLock);
    onDispose(() => keeper.flush());
    onDispose(documents.onChange(({ document }) => keeper.notice(document as OpenDocument)));
    // Last, since other hooks may still edit the text.
    contribute(saveHooks, {
      rank: Number.MAX_VALUE,
      beforeSave: (document) => keeper.catchUp(document as OpenDocument),
    });
    onDispose(files.watch(store.folder, () => void keeper.repair().catch(() => {})));
    for (const type of ['beforeunload', 'pagehide', 'visibilitychange'])
      globalThis.addEventListener?.(type, () => void keeper.flush(), { signal });
    for (const document of documents.all) keeper.notice(document as OpenDocument);

    /** The document for a draft: its file's, or an untitled one if that is gone or has edits of its own. */
    async function homeFor({ path, name, format }: Draft): Promise<OpenDocument | undefined> {
      try {
        if (path === undefined || !(await files.stat(path))) return documents.create({ name }) as OpenDocument;
        const document = await documents
          .open(path, { background: true })
          .catch(() => documents.open(path, { background: true, encoding: format.encoding }));
        return (document.modified ? documents.create({ name: `Recovered ${name}` }) : document) as OpenDocument;
      } catch (error) {
        // It waits for a window that has its folder open.
        if (codeOf(error) === 'EACCES') return undefined;
        throw error;
      }
    }

    const foreignDrafts = async (): Promise<Draft[]> =>
      (await store.all()).filter(({ id }) => !documents.all.some((document) => document.id === id));

    async function recoverFrom(window: string): Promise<void> {
      if (signal.aborted) return;
      const names: string[] = [];
      async function restore(draft: Draft): Promise<void> {
        const document = signal.aborted ? undefined : await homeFor(draft);
        if (!document) return;
        document.restore(draft);
        if (document.modified) names.push(document.name);
        // The old draft goes only once the new one is safe.
        if ((await keeper.write(document)) || !document.modified) await store.delete(draft.id);
      }
      // Read anew: that window may have typed or saved while this one waited for it.
      for (const draft of await foreignDrafts()) if (draft.window === window) await restore(draft).catch(report);
      if (names.length > 0) notifications.info(`Unsaved text was recovered: ${names.join(', ')}.`);
    }

    async function recover(): Promise<void> {
      const windows = new Set((await foreignDrafts()).map(({ window }) => window));
      await Promise.all([...windows].map((window) => unlessOpen(window, () => recoverFrom(window))));
    }
    recover().catch(report);
  },
});
