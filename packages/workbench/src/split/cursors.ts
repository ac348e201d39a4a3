import type { EditorSelection, Text } from '@codemirror/state';
import type { PluginContext, TextDocument } from '@shoal/core';
import type { Half, Halves } from './halves.js';

interface Cursors {
  /** The half whose selection the document has now. */
  owner?: Half;
  /** The other half's selection, and the text that it is a selection in. */
  parked?: { readonly selection: EditorSelection; readonly doc: Text } | undefined;
}

/**
 * A document has one state, and so one selection, but each half that shows it should keep its own. The result gives a
 * document the selection of one half, and keeps the other's in step with edits until its turn comes.
 */
export function shareCursors(
  { perDocument }: PluginContext,
  halves: Halves,
): (document: TextDocument, half: Half) => void {
  const cursorsOf = perDocument((document, onDispose) => {
    const cursors: Cursors = {};
    onDispose(
      document.onTransaction(({ docChanged, changes, startState, newDoc }) => {
        const { parked } = cursors;
        if (!docChanged || !parked) return;
        cursors.parked =
          parked.doc === startState.doc ? { selection: parked.selection.map(changes), doc: newDoc } : undefined;
      }),
    );
    return cursors;
  });

  return (document, half) => {
    const cursors = cursorsOf(document);
    const { owner = half, parked } = cursors;
    const { selection, doc } = document.state;
    cursors.owner = half;
    if (!halves.isInBoth(document)) cursors.parked = undefined;
    else if (owner !== half) cursors.parked = { selection, doc };
    if (owner !== half && parked?.doc === doc) document.dispatch({ selection: parked.selection });
  };
}
