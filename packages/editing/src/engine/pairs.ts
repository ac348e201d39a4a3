import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { indentUnit } from '@codemirror/language';
import { EditorSelection, type EditorState, type Extension, type StateCommand } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';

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

const codeEnds: Readonly<Record<string, string>> = { '<?': '?>', '<%': '%>', '{{': '}}', '{%': '%}' };
const wholeCode = /<\?.*?\?>|<%.*?%>|\{\{.*?\}\}|\{%.*?%\}/g;
const codeInValue = /<[a-z][^<>]*=\s*(["'])(?:(?!\1).)*?(<[?%]|\{[{%])/i;

/** Whether the quote at `at` ends an attribute's value in which code is still open, as in `<a href="<?= $row[|"`. */
export function endsValueAroundCode(state: EditorState, at: number): boolean {
  const line = state.doc.lineAt(at);
  const before = state.sliceDoc(Math.max(line.from, at - reach), at).replace(wholeCode, '');
  const after = state.sliceDoc(at, Math.min(line.to, at + reach)).replace(wholeCode, '');
  const [, quote, start] = codeInValue.exec(before) ?? [];
  return quote !== undefined && after.startsWith(quote) && !after.includes(codeEnds[start!]!);
}

/** The quotes of such code are its own, and must not step over that of the value. */
const quotesInCode = EditorView.inputHandler.of((view, from, to, text, insert) => {
  const isQuote = (text === '"' || text === "'") && view.state.sliceDoc(to, to + 1) === text;
  if (!isQuote || from !== to || view.state.readOnly || !endsValueAroundCode(view.state, to)) return false;
  view.dispatch(insert());
  return true;
});

export const closingPairs: Extension = [quotesInCode, closeBrackets(), keymap.of(closeBracketsKeymap)];

export const openingLines: Extension = keymap.of([{ key: 'Enter', run: openLineInPair }]);
