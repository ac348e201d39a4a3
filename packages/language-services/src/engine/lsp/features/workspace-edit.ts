import { ChangeSet, Text } from '@codemirror/state';
import type { TextChange } from '@shoal/core';
import type { FileEdit, FileText } from '@shoal/documents/extend';
import { pathOfLink } from '@shoal/text';
import { isWithin } from '@shoal/text/paths';
import type { TextEdit, WorkspaceEdit } from 'vscode-languageserver-protocol';
import type { LanguageClient } from '../client.js';
import { changesOf } from '../positions.js';

/** An edit, and the texts that it was worked out for, by path. */
export type PlannedEdit = Omit<FileEdit, 'title'> & { readonly texts: ReadonlyMap<string, Text> };

function pathOf(uri: string): string {
  const path = pathOfLink(uri);
  if (path === undefined) throw new Error(`${uri} is not a file`);
  return path;
}

function listOf(changes: ChangeSet): TextChange[] {
  const list: TextChange[] = [];
  changes.iterChanges((from, to, _from, _to, inserted) => list.push({ from, to, insert: inserted.toString() }));
  return list;
}

/**
 * Turns a server's edit into one for `FileEdits`. The server's steps follow each other, so a later one may name a file
 * by its new name, and places in its changed text. Ours are all in the files as they are now.
 */
export async function planEdit(
  client: LanguageClient,
  edit: WorkspaceEdit,
  read: (path: string) => Promise<FileText>,
): Promise<PlannedEdit> {
  const steps =
    edit.documentChanges ??
    Object.entries(edit.changes ?? {}).map(([uri, edits]) => ({ textDocument: { uri, version: null }, edits }));
  const files = new Map<string, { version: string; doc: Text; changes: ChangeSet }>();
  const moves: { from: string; to: string }[] = [];
  const beforeMoves = (path: string): string =>
    moves.reduceRight((now, { from, to }) => (isWithin(now, to) ? from + now.slice(to.length) : now), path);

  for (const step of steps) {
    if ('kind' in step) {
      if (step.kind !== 'rename')
        throw new Error(`it would ${step.kind} ${step.uri}, which Shoal does not do for a server`);
      moves.push({ from: pathOf(step.oldUri), to: pathOf(step.newUri) });
      continue;
    }
    const path = beforeMoves(pathOf(step.textDocument.uri));
    const { version: wanted } = step.textDocument;
    const open = client.files.get(path);
    // Some servers write 0 where they mean no version.
    if (open && wanted && !open.snapshotOf(wanted)?.isCurrent) throw new Error(`${path} has changed meanwhile`);
    if (!files.has(path)) {
      const { text, version } = await read(path);
      files.set(path, { version, doc: Text.of(text.split('\n')), changes: ChangeSet.empty(text.length) });
    }
    const file = files.get(path)!;
    const doc = file.changes.apply(file.doc);
    file.changes = file.changes.compose(ChangeSet.of(changesOf(doc, step.edits as TextEdit[]), doc.length));
  }
  const changed = [...files].filter(([, { changes }]) => !changes.empty);
  return {
    files: changed.map(([path, { version, changes }]) => ({ path, version, changes: listOf(changes) })),
    moves,
    texts: new Map(changed.map(([path, { doc }]) => [path, doc])),
  };
}
