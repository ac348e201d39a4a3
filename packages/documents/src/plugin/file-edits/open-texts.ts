import { isolateHistory } from '@codemirror/commands';
import type { ChangeSet } from '@codemirror/state';
import type { Documents, Files, TextDocument } from '@shoal/core';
import type { OpenDocument } from '../model/open-document.js';
import type { Disk } from './disk-steps.js';
import type { TextPlan } from './plan.js';

export function changeDocument(document: TextDocument, changes: ChangeSet): void {
  document.dispatch({ changes, annotations: isolateHistory.of('full'), userEvent: 'input.replace', filter: false });
}

/**
 * The disk, with the open documents kept in step. One that shows a rewritten file gets the same changes, and is not
 * read again, so that its cursor, folds and bookmarks stay where they are.
 */
export function diskWith(files: Files, documents: Documents, texts: readonly TextPlan[] = []): Disk {
  const plans = new Map(texts.map((text) => [text.path, text]));
  async function write(path: string, bytes: Uint8Array, expect: string, document?: OpenDocument): Promise<void> {
    const { version } = await files.write(path, bytes, { expect });
    if (!document || document.modified || !documents.all.includes(document)) return;
    const plan = plans.get(path);
    if (!plan?.doc.eq(document.state.doc)) return documents.revert(document);
    changeDocument(document, plan.changes);
    document.snapshot().commit(path, version);
  }
  return {
    files,
    rename: (from, to) => documents.rename(from, to),
    write(path, bytes, version) {
      const document = documents.all.find((open) => open.path === path) as OpenDocument | undefined;
      if (!document) return write(path, bytes, version);
      // It takes its turn among the saves, so that it is not taken for another program's change.
      const turn = document.saving.then(() => write(path, bytes, version, document));
      document.saving = turn.catch(() => {});
      return turn;
    },
  };
}

/** Runs `action`, and then changes the unsaved texts. What the user types meanwhile is kept. */
export async function thenChangeUnsaved(texts: readonly TextPlan[], action: () => Promise<void>): Promise<TextPlan[]> {
  const current = [...texts];
  const stops = texts.map(({ unsaved }, index) =>
    unsaved?.onTransaction(({ changes, newDoc }) => {
      const text = current[index]!;
      current[index] = { ...text, doc: newDoc, changes: text.changes.map(changes) };
    }),
  );
  try {
    await action();
  } finally {
    for (const stop of stops) stop?.();
  }
  for (const { unsaved, changes } of current) if (unsaved) changeDocument(unsaved, changes);
  return current;
}
