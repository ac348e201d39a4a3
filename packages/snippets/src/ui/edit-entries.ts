import { messageOf } from '@shoal/core';
import type { LibraryModel } from '../plugin/library/library-model.js';
import type { SnippetEntry } from '../engine/model.js';
import { entryFrom, formFor } from './snippet-form.js';
import { branchAt, indexOf, insertEntry, replaceEntry, type Located } from '../engine/tree.js';

const sampleLength = 400;

const blanks: { readonly [Kind in SnippetEntry['kind']]: SnippetEntry & { kind: Kind } } = {
  branch: { kind: 'branch', title: '', entries: [] },
  insert: { kind: 'insert', title: '', before: '', after: '', parameters: [] },
  replace: {
    kind: 'replace',
    title: '',
    search: '',
    replacement: '',
    scope: 'document',
    matching: 'normal',
    caseSensitive: false,
    escapes: false,
    parameters: [],
  },
};
const nouns = { branch: 'branch', insert: 'snippet', replace: 'replace snippet' };

/** The selection, or else the cursor's line. */
function sampleOf({ services }: LibraryModel): string {
  const state = services.documents.active?.state;
  if (!state) return '';
  const { from, to, empty } = state.selection.main;
  const range = empty ? state.doc.lineAt(from) : { from, to };
  return state.sliceDoc(range.from, Math.min(range.to, range.from + sampleLength));
}

/** Shows the form until what was typed is stored or given up, so that a failed write loses none of it. */
async function fillIn(
  model: LibraryModel,
  title: string,
  entry: SnippetEntry,
  store: (values: Readonly<Record<string, unknown>>) => Promise<void>,
): Promise<void> {
  // Nobody should type a snippet into a library that cannot be read.
  await model.edit((library) => library);
  for (let shown = entry, message; ;) {
    const values = await model.services.dialogs.form({ ...formFor(shown, sampleOf(model)), title, message });
    try {
      return values && (await store(values));
    } catch (error) {
      shown = entryFrom(entry, values!);
      message = `Not saved: ${messageOf(error)}`;
    }
  }
}

/** Adds at the end of a branch, or behind a snippet. If that is gone by then, at the end of the library. */
export function newEntry(model: LibraryModel, near: Located | undefined, kind: SnippetEntry['kind']): Promise<void> {
  return fillIn(model, `New ${nouns[kind]}`, blanks[kind], (values) =>
    model.edit((library) => {
      const entry = entryFrom(blanks[kind], values);
      const target = near && indexOf(library).get(near.id);
      const parent = branchAt(target);
      return [insertEntry(library, { parent, index: target === parent ? undefined : target!.index + 1 }, entry), entry];
    }),
  );
}

/** If another window took the entry away in the meantime, it is added anew. */
export function editEntry(model: LibraryModel, { id, entry: old }: Located): Promise<void> {
  return fillIn(model, `Edit ${nouns[old.kind]}`, old, (values) =>
    model.edit((library) => {
      const current = indexOf(library).get(id);
      const isThere = current?.entry.kind === old.kind;
      const entry = entryFrom(isThere ? current.entry : old, values);
      return [
        isThere ? replaceEntry(library, current, entry) : insertEntry(library, { parent: undefined }, entry),
        entry,
      ];
    }),
  );
}
