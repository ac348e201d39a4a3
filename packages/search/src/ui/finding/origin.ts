import { StateField, type EditorSelection } from '@codemirror/state';
import { widenThrough } from '../../engine/documents.js';

/** The selection as the user last made it. Going to a match moves the selection, but must not move the scope. */
export const searchOrigin: StateField<EditorSelection> = StateField.define({
  create: ({ selection }) => selection,
  update(origin, transaction) {
    const isSearch = transaction.isUserEvent('select.search') || transaction.isUserEvent('input.replace.all');
    if (transaction.selection && !isSearch) return transaction.selection;
    return transaction.docChanged ? widenThrough(origin, transaction.changes) : origin;
  },
});
