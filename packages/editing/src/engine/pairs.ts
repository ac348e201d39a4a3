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
const openValue = /<[a-z][^<>]*=\s*(["'])(?:(?!\1).)*?(?:(<[?%]|\{[{%]).*)?$/i;

/**
 * What a quote that is typed at `at` should do, if that is in an attribute's value with code in it. In
 * `href="<?= $row[|"` it is the code's own. In `href="<?= $url ?>|"` it is the value's, although the syntax tree has a
 * new text start there, which CodeMirror takes for the start of a string.
 */
export function quoteInValue(state: EditorState, at: number, typed: string): 'insert' | 'step over' | undefined {
  const line = state.doc.lineAt(at);
  const before = state.sliceDoc(Math.max(line.from, at - reach), at);
  const after = state.sliceDoc(at, Math.min(line.to, at + reach)).replace(wholeCode, '');
  const [, quote, start] = openValue.exec(before.replace(wholeCode, '')) ?? [];
  if (quote !== typed) return undefined;
  const isNext = after.startsWith(typed);
  if (start !== undefined) return isNext && !after.includes(codeEnds[start]!) ? 'insert' : undefined;
  if (!Object.values(codeEnds).includes(before.slice(-2))) return undefined;
  return isNext ? 'step over' : 'insert';
}

const quotesInCode = EditorView.inputHandler.of((view, from, to, text, insert) => {
  const { state } = view;
  const isQuote = text === '"' || text === "'";
  if (!isQuote || from !== to || state.readOnly || state.selection.ranges.length > 1) return false;
  const action = quoteInValue(state, to, text);
  if (action) view.dispatch(action === 'insert' ? insert() : state.update({ selection: { anchor: to + 1 } }));
  return action !== undefined;
});

export const closingPairs: Extension = [quotesInCode, closeBrackets(), keymap.of(closeBracketsKeymap)];

export const openingLines: Extension = keymap.of([{ key: 'Enter', run: openLineInPair }]);
