import type { ProblemSource } from '@shoal/check/extend';
import type { PluginContext, TextDocument } from '@shoal/core';
import { kindOf } from '../engine/file-kinds.js';
import type { SiteServices } from './services.js';

const pause = 600;
/** A longer text is checked only on demand, since reading it would be felt between two keys. */
const longestText = 2_000_000;

/** Checks the active document at each pause after an edit, and after whatever may have made or moved a file. */
export function checkWhileEditing(
  { onDispose, perDocument, report }: PluginContext,
  { documents, registry, preferences }: SiteServices,
  problems: ProblemSource,
  check: (document: TextDocument) => Promise<void>,
): void {
  const checkedAs = perDocument((): { path?: string | undefined } => ({}));
  let timer: ReturnType<typeof setTimeout> | undefined;
  function checkActive(): void {
    const document = documents.active;
    if (!document?.path) return;
    const last = checkedAs(document);
    if (last.path && last.path !== document.path) problems.set(last.path, []);
    last.path = document.path;
    if (kindOf(document.path) && document.state.doc.length <= longestText) check(document).catch(report);
  }
  function schedule(): void {
    clearTimeout(timer);
    timer = setTimeout(checkActive, pause);
  }
  onDispose(() => clearTimeout(timer));
  onDispose(
    documents.onChange(({ kind, document, transaction }) => {
      // The places of its problems were those of a text that is now thrown away.
      if (kind === 'closed' && document.modified && document.path) problems.set(document.path, []);
      if (kind !== 'transaction' || transaction?.docChanged) schedule();
    }),
  );
  onDispose(registry.onDidRun((id) => /^(?:file|fileTree|edit\.undoInFiles)\b/.test(id) && schedule()));
  onDispose(preferences.onChange(schedule));
  schedule();
}
