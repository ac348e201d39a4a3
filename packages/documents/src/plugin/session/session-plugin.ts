import {
  Commands,
  definePlugin,
  Documents,
  Files,
  Host,
  Kernel,
  optional,
  SavedState,
  startupTasks,
  Viewers,
  Workbench,
  type Plugin,
} from '@shoal/core';
import manifest from '../../../package.json' with { type: 'json' };
import { Recovery } from '../recovery/recovery-plugin.js';
import { awaitViewer } from './late-viewer.js';
import { RestoredTabs } from './restored-tabs.js';
import {
  fileTabsOf,
  hasFile,
  isTabOf,
  noteForReload,
  tabsBeforeReload,
  untitledTabsOf,
  type Tab,
} from './stored-tabs.js';

const cursorDelay = 1000;
/** How long the first tab is held back, once its file is read, while its unsaved text may still come. */
const recoveryWait = 20_000;
/** A larger file would hold up typing in another tab, so it is read only when its own is chosen. */
const largestReadAhead = 4 * 1024 * 1024;

const idle = (): Promise<unknown> =>
  new Promise((resolve) =>
    'requestIdleCallback' in globalThis ? requestIdleCallback(resolve, { timeout: 200 }) : setTimeout(resolve),
  );

export const sessionPlugin: Plugin = definePlugin({
  id: 'shoal.session',
  version: manifest.version,
  title: 'Open tabs',
  description: 'Opens the files that were asked for, and the tabs of the last visit to the same folders.',
  essential: true,
  requires: { 'shoal.file-commands': '^1.0.0' },
  inject: {
    kernel: Kernel,
    documents: Documents,
    commands: Commands,
    files: Files,
    host: Host,
    savedState: SavedState,
    workbench: optional(Workbench),
    viewers: optional(Viewers),
  },
  activate(context, { kernel, documents, commands, files, host, savedState, workbench, viewers }) {
    if (!workbench) return;
    const { contribute, onDispose, report } = context;
    const signal = context.getSignal();
    const [fileTabs, untitledTabs] = [fileTabsOf(host), untitledTabsOf(host)];
    const reloaded = tabsBeforeReload(host);
    const stored: Tab[] = reloaded ?? [...savedState.get(fileTabs)];
    if (!reloaded) for (const tab of savedState.get(untitledTabs)) stored.splice(tab.index, 0, tab);
    const tabs = new RestoredTabs(stored, documents, context, remember);
    const hasFront = (): boolean => Boolean(documents.active ?? viewers?.active);
    let isRestoring = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    onDispose(() => clearTimeout(timer));

    function remember(): void {
      if (isRestoring) return;
      const { row } = tabs;
      void savedState.set(fileTabs, row.filter(hasFile));
      const untitled = row.flatMap((tab) => (hasFile(tab) ? [] : tab));
      void (untitled.length > 0 ? savedState.set(untitledTabs, untitled) : savedState.reset(untitledTabs));
    }

    onDispose(
      documents.onChange(({ kind, document }) => {
        if (kind === 'closed') tabs.forget(document);
        // The other listeners are to hear that it opened before they hear that it moved.
        if (kind === 'opened') {
          queueMicrotask(() => {
            tabs.place(document);
            const isOnlyTab = documents.all.length === 1 && documents.all[0] === document && tabs.waiting.length === 0;
            if (!isRestoring && !hasFront() && isOnlyTab) documents.activate(document);
          });
        }
        if (isRestoring) return;
        clearTimeout(timer);
        if (kind === 'transaction' || kind === 'opened') timer = setTimeout(remember, cursorDelay);
        else remember();
      }),
    );
    globalThis.addEventListener?.('pagehide', () => noteForReload(host, isRestoring ? stored : tabs.row), { signal });

    /** Resolves in time whatever becomes of recovery, which may also be turned off. */
    const recovery = (): Promise<unknown> =>
      new Promise((resolve) => {
        timer = setTimeout(resolve, recoveryWait);
        signal.addEventListener('abort', resolve);
        kernel
          .resolve(Recovery)
          .then(({ done }) => done)
          .then(resolve, resolve);
      });

    // No document is in front until the right one is, with its unsaved text, so that no key lands in another.
    async function showFirst(): Promise<void> {
      const asked = reloaded ? [] : host.initialFiles;
      const front = asked.length > 0 || viewers?.active ? undefined : stored.find(({ active }) => active);
      documents.deactivate?.();
      // A file that has gone since is not worth a message.
      if (front && hasFile(front)) await tabs.open(front).catch(() => {});
      if (!signal.aborted) await recovery();
      if (signal.aborted) return;
      clearTimeout(timer);
      isRestoring = false;
      for (const path of asked) {
        const opening = commands.run('file.open', path);
        if (viewers) awaitViewer(path, opening, context, { documents, viewers });
        await opening;
      }
      for (const tab of tabs.waiting)
        if (!hasFront() && documents.all.length === 0) await tabs.open(tab).catch(() => {});
      const { all } = documents;
      const first =
        (front && all.find((document) => isTabOf(front, document))) ??
        all.findLast(({ modified }) => modified) ??
        all[0];
      if (first && !hasFront()) documents.activate(first);
    }

    /** What works on all documents, such as a search, should soon find them all. */
    async function readAhead(): Promise<void> {
      for (const tab of tabs.waiting) {
        await idle();
        if (signal.aborted) return;
        const stat = await files.stat(tab.path).catch(() => undefined);
        if (signal.aborted || !tabs.waiting.includes(tab) || (stat?.size ?? 0) > largestReadAhead) continue;
        await tabs.open(tab).catch(() => {});
      }
    }

    // Not awaited: opening may be slow or ask a question, and no plugin should wait for that.
    const done = showFirst().catch(report);
    contribute(startupTasks, { done });
    done.then(readAhead).catch(report);
  },
});
