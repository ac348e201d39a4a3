import { EditorSelection, type EditorState, type SelectionRange, type TransactionSpec } from '@codemirror/state';
import { isolateHistory } from '@codemirror/commands';
import type { TextChange } from '@shoal/core';
import { spacingChanges } from '@shoal/text/compare';

/**
 * A formatter's changes as one undo step, or `undefined` if they change nothing. They are cut down to what differs, so
 * the cursor stays at its word, and folds and line ends survive, even if the formatter replaced the whole text.
 */
export function layoutTransaction(state: EditorState, wanted: readonly TextChange[]): TransactionSpec | undefined {
  const changes = state.changes(
    wanted.flatMap(({ from, to, insert }) =>
      spacingChanges(state.sliceDoc(from, to), insert.replace(/\r\n?/g, '\n')).map((change) => ({
        ...change,
        from: from + change.from,
        to: from + change.to,
      })),
    ),
  );
  if (changes.empty) return undefined;
  function follow(range: SelectionRange): SelectionRange {
    if (!range.empty) return range.map(changes);
    const isAfterWord = /\S/.test(state.sliceDoc(Math.max(0, range.head - 1), range.head));
    const isBeforeWord = /\S/.test(state.sliceDoc(range.head, range.head + 1));
    return EditorSelection.cursor(changes.mapPos(range.head, isBeforeWord && !isAfterWord ? 1 : -1));
  }
  const selection = EditorSelection.create(state.selection.ranges.map(follow), state.selection.mainIndex);
  return { changes, selection, userEvent: 'format', annotations: isolateHistory.of('full') };
}
