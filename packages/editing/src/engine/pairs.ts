import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { indentUnit } from '@codemirror/language';
import { EditorSelection, type EditorState, type Extension, type StateCommand } from '@codemirror/state';
import { keymap } from '@codemirror/view';

const reach = 500;

function isInsidePair(state: EditorState, at: number): boolean {
  if (['()', '[]', '{}'].includes(state.sliceDoc(Math.max(0, at - 1), at + 1))) return true;
  const closing = /^<\/([^\s>]+)/.exec(state.sliceDoc(at, at + reach))?.[1];
  const opening = closing && /<([^\s/<>]+)(?:\s[^<]*)?(?<!\/)>$/.exec(state.sliceDoc(Math.max(0, at - reach), at))?.[1];
  return closing !== undefined && opening?.toLowerCase() === closing.toLowerCase();
}

/** Opens an indented line between two brackets or between a start tag and its end tag, in any language. */
export const openLineInPair: StateCommand = ({ state, dispatch }) => {
  if (state.readOnly || !state.selection.ranges.every(({ empty, head }) => empty && isInsidePair(state, head)))
    return false;
  const edits = state.changeByRange(({ head }) => {
    const outer = `\n${/^[ \t]*/.exec(state.doc.lineAt(head).text)![0]}`;
    const inner = outer + state.facet(indentUnit);
    return { changes: { from: head, insert: inner + outer }, range: EditorSelection.cursor(head + inner.length) };
  });
  dispatch(state.update(edits, { scrollIntoView: true, userEvent: 'input' }));
  return true;
};

export const closingPairs: Extension = [closeBrackets(), keymap.of(closeBracketsKeymap)];

export const openingLines: Extension = keymap.of([{ key: 'Enter', run: openLineInPair }]);
