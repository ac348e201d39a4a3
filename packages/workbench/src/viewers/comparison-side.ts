import { redo, standardKeymap, undo } from '@codemirror/commands';
import { Annotation, EditorState, Transaction, type Extension, type StateCommand } from '@codemirror/state';
import { drawSelection, EditorView, highlightSpecialChars, keymap, lineNumbers, ViewPlugin } from '@codemirror/view';
import type { ComparedText, TextDocument } from '@shoal/core';
import { editorTheme, typeOverSelection } from '@shoal/ui/shell';

/** Marks a change that the document has already. */
const mirrored = Annotation.define<true>();

/**
 * Keeps a view and a document the same text. The merge view has to own its state, so edits are copied both ways, and
 * the document alone has an undo history.
 */
function mirror(document: TextDocument): Extension {
  const plugin = ViewPlugin.define((view) => {
    let isGone = false;
    let shown = document.state.doc;

    /** Puts the view right if the document has refused or altered an edit, or has answered it with another. */
    function reconcile(): void {
      if (isGone) return;
      shown = document.state.doc;
      if (shown.eq(view.state.doc)) return;
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: shown }, annotations: mirrored.of(true) });
    }

    let isSending = false;
    const stop = document.onTransaction(({ docChanged, changes, startState, newDoc, newSelection }) => {
      if (!docChanged) return;
      if (isSending || startState.doc !== shown) return queueMicrotask(reconcile);
      shown = newDoc;
      view.dispatch({ changes, selection: newSelection.asSingle(), annotations: mirrored.of(true) });
    });
    return {
      update({ transactions }) {
        for (const edit of transactions.filter((each) => each.docChanged && !each.annotation(mirrored))) {
          isSending = true;
          queueMicrotask(reconcile);
          const userEvent = edit.annotation(Transaction.userEvent);
          document.dispatch({ changes: edit.changes, selection: edit.newSelection, userEvent });
          isSending = false;
        }
      },
      destroy() {
        isGone = true;
        stop();
      },
    };
  });
  const onDocument = (key: string, command: StateCommand) => ({
    key,
    run: () => command(document),
    preventDefault: true,
  });
  return [plugin, keymap.of([onDocument('Mod-z', undo), onDocument('Mod-Shift-z', redo), onDocument('Mod-y', redo)])];
}

export const isEditable = (side: ComparedText): boolean => 'document' in side && !side.document.state.readOnly;

/** The extensions of one half of a comparison. */
export function sideExtensions(side: ComparedText): Extension {
  return [
    editorTheme,
    typeOverSelection,
    lineNumbers(),
    drawSelection(),
    highlightSpecialChars(),
    keymap.of(standardKeymap),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': side.label }),
    EditorState.readOnly.of(!isEditable(side)),
    'document' in side ? mirror(side.document) : [],
  ];
}
