import {
  defaultKeymap,
  history,
  historyKeymap,
  indentLess,
  indentMore,
  insertNewline,
  insertNewlineAndIndent,
} from '@codemirror/commands';
import { indentOnInput, indentUnit } from '@codemirror/language';
import { highlightSelectionMatches } from '@codemirror/search';
import { countColumn, EditorSelection, EditorState, type Extension, type StateCommand } from '@codemirror/state';
import {
  crosshairCursor,
  drawSelection,
  dropCursor,
  highlightSpecialChars,
  keymap,
  rectangularSelection,
} from '@codemirror/view';

/** How to indent. */
export interface Indentation {
  readonly tabWidth: number;
  /** Indent with as many spaces as a tab is wide. */
  readonly useSpaces: boolean;
  /** How many spaces make one level, if not the tab width. */
  readonly indentWidth?: number | undefined;
  /** A new line is indented like the one before, or as the language says. */
  readonly autoIndent: boolean;
}

/** Indents the lines of a selection; at a bare cursor, inserts a tab or the spaces up to the next tab stop. */
const insertIndent: StateCommand = (target) => {
  const { state, dispatch } = target;
  if (state.readOnly) return false;
  if (state.selection.ranges.some(({ empty }) => !empty)) return indentMore(target);
  const edits = state.changeByRange(({ from }) => {
    const column = countColumn(state.sliceDoc(state.doc.lineAt(from).from, from), state.tabSize);
    const unit = state.facet(indentUnit);
    const insert = unit === '\t' ? unit : unit.slice(column % unit.length);
    return { changes: { from, insert }, range: EditorSelection.cursor(from + insert.length) };
  });
  dispatch(state.update(edits, { scrollIntoView: true, userEvent: 'input' }));
  return true;
};

/** The tab width, the indent unit, and the Tab and Enter keys. Escape, then Tab, leaves the editor. */
export function indentation({ tabWidth, useSpaces, indentWidth = tabWidth, autoIndent }: Indentation): Extension {
  const newLine = autoIndent ? insertNewlineAndIndent : insertNewline;
  return [
    EditorState.tabSize.of(tabWidth),
    indentUnit.of(useSpaces ? ' '.repeat(indentWidth) : '\t'),
    autoIndent ? indentOnInput() : [],
    keymap.of([
      { key: 'Tab', run: insertIndent, shift: indentLess },
      { key: 'Enter', run: newLine, shift: newLine },
    ]),
  ];
}

export function basicsWithoutKeys(): Extension {
  return [
    history(),
    EditorState.allowMultipleSelections.of(true),
    drawSelection(),
    dropCursor(),
    rectangularSelection(),
    crosshairCursor(),
    // Lone surrogates stand for bytes that were invalid in the file's encoding.
    highlightSpecialChars({ addSpecialChars: /[\udc80-\udcff]/u }),
    highlightSelectionMatches({ minSelectionLength: 2 }),
  ];
}

/** Undo history, multiple and rectangular selections, visible control characters, and CodeMirror's usual keys. */
export function editingBasics(): Extension {
  return [basicsWithoutKeys(), keymap.of([...defaultKeymap, ...historyKeymap])];
}
