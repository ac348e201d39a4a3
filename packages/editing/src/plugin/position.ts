import { EditorSelection, type EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Dialogs, TextDocument } from '@shoal/core';

export function describePosition({ doc, selection }: EditorState): string {
  const { head, from, to } = selection.main;
  const line = doc.lineAt(head);
  const extent =
    selection.ranges.length > 1 ? ` (${selection.ranges.length} cursors)` : to > from ? ` (${to - from} selected)` : '';
  return `Ln ${line.number}, Col ${head - line.from + 1}${extent}`;
}

const placePattern = /^\s*(\d+)(?:\s*[:,]\s*(\d+))?\s*$/;

export async function goToLine(document: TextDocument, dialogs: Dialogs): Promise<void> {
  const answer = await dialogs.form({
    title: 'Go to line',
    submitLabel: 'Go',
    fields: {
      place: {
        kind: 'text',
        label: 'Line',
        description: `From 1 to ${document.state.doc.lines}. Add a column as in 12:5.`,
      },
    },
    validate: ({ place }) => (placePattern.test(place) ? undefined : 'Type a line number.'),
  });
  if (!answer) return;
  const [, number, column = 1] = placePattern.exec(answer.place)!;
  const { doc } = document.state;
  const line = doc.line(Math.max(1, Math.min(Number(number), doc.lines)));
  const at = line.from + Math.max(0, Math.min(Number(column) - 1, line.length));
  document.dispatch({ selection: EditorSelection.cursor(at), effects: EditorView.scrollIntoView(at, { y: 'center' }) });
}
