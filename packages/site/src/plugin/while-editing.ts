import type { ProblemSource } from '@shoal/check/extend';
import type { Dispose, PluginContext, TextDocument } from '@shoal/core';
import { kindOf } from '../engine/file-kinds.js';
import type { SiteServices } from './services.js';

const pause = 600;
/** A longer text is checked only on demand, since reading it would be felt between two keys. */
const longestText = 2_000_000;

/** Each costs a look at the disk every second. */
const mostWatched = 100;

/** Checks a document's links, and tells of each folder before it looks into it. */
type CheckLinks = (document: TextDocument, onFolder: (folder: string) => void) => Promise<void>;

/** Checks the active document at each pause after an edit, and after a change in a folder that its links lead through. */
export function checkWhileEditing(
  { onDispose, perDocument, report }: PluginContext,
  { documents, files, preferences }: SiteServices,
  problems: ProblemSource,
  check: CheckLinks,
): void {
  const checkedAs = perDocument((): { path?: string | undefined } => ({}));
  let timer: ReturnType<typeof setTimeout> | undefined;
  const watched = new Map<string, Dispose>();
  /** The folders that the latest check has looked into so far. */
  let latest: Set<string> | undefined;

  function watchOnly(folders: ReadonlySet<string>): void {
    for (const [folder, stop] of watched) if (!folders.has(folder) && watched.delete(folder)) stop();
  }
  async function checkActive(): Promise<void> {
    const folders = (latest = new Set<string>());
    const document = documents.active;
    if (!document?.path) return watchOnly(folders);
    const last = checkedAs(document);
    if (last.path && last.path !== document.path) problems.set(last.path, []);
    last.path = document.path;
    if (kindOf(document.path) && document.state.doc.length <= longestText) {
      await check(document, (folder) => {
        if (folders !== latest || folders.size >= mostWatched) return;
        folders.add(folder);
        if (!watched.has(folder)) watched.set(folder, files.watch(folder, checkSoon));
      });
    }
    if (folders === latest) watchOnly(folders);
  }
  /** It puts off no check that is due, since a folder may change without a pause. */
  function checkSoon(): void {
    timer ??= setTimeout(() => {
      timer = undefined;
      checkActive().catch(report);
    }, pause);
  }
  function schedule(): void {
    clearTimeout(timer);
    timer = undefined;
    checkSoon();
  }
  onDispose(() => {
    clearTimeout(timer);
    latest = undefined;
    watchOnly(new Set());
  });
  onDispose(
    documents.onChange(({ kind, document, transaction }) => {
      // The places of its problems were those of a text that is now thrown away.
      if (kind === 'closed' && document.modified && document.path) problems.set(document.path, []);
      if (kind !== 'transaction' || transaction?.docChanged) schedule();
    }),
  );
  onDispose(preferences.onChange(schedule));
  schedule();
}
