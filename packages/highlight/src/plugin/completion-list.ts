import { acceptCompletion, autocompletion } from '@codemirror/autocomplete';
import { Prec, type Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';

export { startCompletion } from '@codemirror/autocomplete';

const theme = EditorView.theme({
  '.cm-completionMatchedText': { color: 'var(--shoal-accent)', fontWeight: '600', textDecoration: 'none' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { minWidth: '200px', maxWidth: 'min(440px, 90vw)', maxHeight: '16em' },
  '.cm-tooltip.cm-completionInfo': { padding: '8px 10px' },
});
const acceptKey = Prec.highest(keymap.of([{ key: 'Tab', run: acceptCompletion }]));

/** The list that shows whatever completions the language has. */
export function completionList(whileTyping: boolean): Extension {
  return [autocompletion({ activateOnTyping: whileTyping, icons: false }), acceptKey, theme];
}
