import type { Extension, Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

/**
 * Replaces a selection with what is typed, in place of the browser. Chromium would carry the selected text's colours
 * over in a `style` attribute, which a strict Content-Security-Policy refuses with an error.
 */
export const typeOverSelection: Extension = EditorView.domEventHandlers({
  beforeinput({ inputType, data, cancelable }, view) {
    const { state } = view;
    const { from, to } = state.selection.main;
    if (inputType !== 'insertText' || !data || !cancelable || from === to || view.composing || state.readOnly)
      return false;
    let typed: Transaction | undefined;
    const insert = (): Transaction =>
      (typed ??= state.update(state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true }));
    if (!state.facet(EditorView.inputHandler).some((handle) => handle(view, from, to, data, insert)))
      view.dispatch(insert());
    return true;
  },
});
