import { EditorSelection } from '@codemirror/state';
import type { TextDocument } from '@shoal/core';

// These serve the menus and the toolbar. The keys go straight to the browser, which needs no permission for them.

export async function copy({ state }: TextDocument): Promise<void> {
  const pieces = state.selection.ranges.filter(({ empty }) => !empty).map(({ from, to }) => state.sliceDoc(from, to));
  await navigator.clipboard.writeText(pieces.join('\n'));
}

export async function cut(document: TextDocument): Promise<void> {
  const { doc, selection } = document.state;
  await copy(document);
  if (document.state.doc !== doc || !document.state.selection.eq(selection)) return;
  document.dispatch({ ...document.state.replaceSelection(''), scrollIntoView: true, userEvent: 'delete.cut' });
}

/** With as many lines as there are cursors, each cursor gets one. */
export async function paste(document: TextDocument): Promise<void> {
  const clip = await navigator.clipboard.readText().catch(() => {
    throw new Error('the browser does not let this page read the clipboard; paste with the keyboard');
  });
  const { state } = document;
  const text = state.toText(clip);
  let line = 0;
  const edits = state.changeByRange(({ from, to }) => {
    const insert = text.lines === state.selection.ranges.length ? text.line(++line).text : text;
    return { changes: { from, to, insert }, range: EditorSelection.cursor(from + insert.length) };
  });
  document.dispatch({ ...edits, scrollIntoView: true, userEvent: 'input.paste' });
}
