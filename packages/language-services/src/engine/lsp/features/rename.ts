import type { EditorState } from '@codemirror/state';
import type { FileText } from '@shoal/documents/extend';
import type { Served } from '../client.js';
import { spanOf } from '../positions.js';
import { languageIdOf } from '../protocol.js';
import { planEdit, type PlannedEdit } from './workspace-edit.js';

/** The name at the cursor, or `undefined` if there is nothing to rename. */
export async function nameToRename(
  { client, file }: Served,
  state: EditorState,
  signal: AbortSignal,
): Promise<string | undefined> {
  const { head } = state.selection.main;
  const { renameProvider } = client.capabilities;
  const canPrepare = typeof renameProvider === 'object' && renameProvider.prepareProvider;
  const answer = canPrepare
    ? await client.request('textDocument/prepareRename', file.placeOf(head), { signal })
    : { defaultBehavior: true };
  if (!answer) return undefined;
  if ('placeholder' in answer) return answer.placeholder;
  const span = 'start' in answer ? spanOf(state.doc, answer) : state.wordAt(head);
  return span ? state.sliceDoc(span.from, span.to) : undefined;
}

interface Renaming {
  readonly offset: number;
  readonly oldName: string;
  readonly newName: string;
  readonly signal: AbortSignal;
  read(this: void, path: string): Promise<FileText>;
}

/**
 * A server reads the files that are not open for itself. If it counts a byte order mark, takes another encoding for
 * UTF-8 or remembers an older text, its places are not ours. So where an edit does not fall on the old name, the server
 * is lent our text of that file, and asked again.
 */
export async function planRename(
  { client, file }: Served,
  { offset, oldName, newName, signal, read }: Renaming,
): Promise<PlannedEdit> {
  const params = { ...file.placeOf(offset), newName };
  const ask = async (): Promise<PlannedEdit> =>
    planEdit(client, (await client.request('textDocument/rename', params, { signal })) ?? {}, read);
  const plan = await ask();
  const doubtful = plan.files.filter(
    ({ path, changes }) =>
      !client.files.has(path) &&
      changes.some(({ from, to }) => plan.texts.get(path)!.sliceString(from, to) !== oldName),
  );
  if (doubtful.length === 0) return plan;
  const lent = doubtful.map(({ path }) => client.open(path, languageIdOf(path), plan.texts.get(path)!));
  try {
    return await ask();
  } finally {
    for (const other of lent) if (client.files.get(other.path) === other) client.close(other);
  }
}
