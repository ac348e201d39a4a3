import {
  definePlugin,
  defineService,
  Documents,
  Files,
  Host,
  Journals,
  Kernel,
  lazy,
  Notifications,
  optional,
  saveHooks,
  startupTasks,
  Workbench,
  type Plugin,
  type ServiceToken,
  type StartupTask,
  type TextDocument,
} from '@shoal/core';
import { join } from '@shoal/text/paths';
import manifest from '../../../package.json' with { type: 'json' };
import type { OpenDocument } from '../model/open-document.js';
import { Recorder } from './recorder.js';
import { recover } from './recover.js';
import { openBrowserStorage } from './storage/browser-storage.js';
import { fileJournals, storageName } from './storage/file-journals.js';
import { JournalStore } from './storage/journal-store.js';

/** Done when unsaved text is back in its documents. */
export const Recovery: ServiceToken<StartupTask> = defineService('shoal.recovery');

/** How long a stop waits for the host. The browser has the text by then. */
const lastWait = 2000;
/** How long a save waits for the host. It is less than a save hook may take, since a stalled server is no fault of ours. */
const saveWait = 4500;

/** Settles as `task` does, or resolves once the save has waited long enough. */
async function withinSaveWait(task: () => Promise<void> | undefined): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    await Promise.race([new Promise((resolve) => (timer = setTimeout(resolve, saveWait))), task()]);
  } finally {
    clearTimeout(timer);
  }
}

/** The recovery plugin, with something else in place of the browser if need be. */
export function createRecoveryPlugin(openStorage: typeof openBrowserStorage = openBrowserStorage): Plugin {
  return definePlugin({
    id: 'shoal.recovery',
    version: manifest.version,
    title: 'Recovery',
    description: 'Brings unsaved text back after the window, the browser or the server has gone.',
    inject: {
      kernel: Kernel,
      documents: Documents,
      files: Files,
      host: Host,
      hostJournals: optional(Journals),
      getNotifications: lazy(Notifications),
      workbench: optional(Workbench),
    },
    provides: [Recovery],
    activate({ contribute, provide, onDispose, report, getSignal }, services) {
      const { kernel, documents, files, host, hostJournals, getNotifications, workbench } = services;
      if (!workbench) return provide(Recovery, { done: Promise.resolve() });
      const folder = join(host.settingsFolder, 'recovery');
      const scope = hostJournals ? Promise.resolve(host.settingsFolder) : storageName(files, folder);
      const browser = openStorage(host.settingsFolder, scope, report);
      const journals = hostJournals ?? fileJournals(files, folder);
      const store = new JournalStore({ files, journals, browser, folder, report });
      const recorders = new Set(documents.all.map((document) => new Recorder(document as OpenDocument, store)));
      const recorderOf = (document: TextDocument): Recorder | undefined =>
        [...recorders].find((recorder) => recorder.document === document);
      const briefly = (task: (recorder: Recorder) => Promise<unknown>): Promise<unknown> =>
        Promise.race([Promise.all([...recorders].map(task)), store.pause(lastWait)]);

      async function leave(): Promise<void> {
        // This waits until the plugin has stopped, and fails if the whole editor has.
        const isLivingOn = (await kernel.resolve(Documents).catch(() => undefined)) === documents;
        // Nothing would keep the journals up to date, and one day they would bring old text back.
        if (isLivingOn) await briefly((recorder) => recorder.discard());
        store.close();
      }
      onDispose(async () => {
        await briefly((recorder) => recorder.flush());
        for (const recorder of recorders) recorder.stop();
        store.wake();
        void leave();
      });

      onDispose(
        documents.onChange(({ kind, document }) => {
          if (kind === 'opened') recorders.add(new Recorder(document as OpenDocument, store));
          else if (kind === 'properties') recorderOf(document)?.recordSoon();
          else if (kind === 'saved') recorderOf(document)?.record();
          else if (kind === 'closed') {
            void recorderOf(document)?.discard();
            recorders.delete(recorderOf(document)!);
          }
        }),
      );
      // Last, since other hooks may still edit the text.
      contribute(saveHooks, {
        rank: Number.MAX_VALUE,
        beforeSave: (document) => withinSaveWait(() => recorderOf(document)?.beforeSave()),
      });
      onDispose(
        journals.onStatus((isOnline) => {
          if (!isOnline) return;
          for (const recorder of recorders) recorder.check();
          store.wake();
        }),
      );
      const recordAll = (): void => recorders.forEach((recorder) => recorder.recordAll());
      for (const type of ['beforeunload', 'pagehide', 'visibilitychange'])
        globalThis.addEventListener?.(type, recordAll, { signal: getSignal() });

      function announce(restored: readonly OpenDocument[]): void {
        if (restored.length === 0) return;
        const namesOf = (list: readonly OpenDocument[]): string => list.map(({ name }) => name).join(', ');
        const outdated = restored.filter(({ isOutdated }) => isOutdated);
        const message = `Unsaved text was recovered: ${namesOf(restored)}.`;
        const warning = `${message} Changed on disk since: ${namesOf(outdated)}.`;
        getNotifications().then((tell) => (outdated.length > 0 ? tell.warn(warning) : tell.info(message)), report);
      }
      const task = { done: recover({ documents, files, store, recorderOf, report, announce }).catch(report) };
      contribute(startupTasks, task);
      provide(Recovery, task);
    },
  });
}

export const recoveryPlugin: Plugin = createRecoveryPlugin();
