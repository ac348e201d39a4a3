import {
  addCursorAbove,
  addCursorBelow,
  copyLineDown,
  deleteLine,
  indentLess,
  indentMore,
  moveLineDown,
  moveLineUp,
  redo,
  redoDepth,
  selectAll,
  toggleComment,
  undo,
  undoDepth,
} from '@codemirror/commands';
import { selectNextOccurrence, selectSelectionMatches } from '@codemirror/search';
import type { EditorState } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Icon, TextDocument } from '@shoal/core';
import {
  ClipboardPaste,
  Copy,
  IndentDecrease,
  IndentIncrease,
  MessageSquareCode,
  Redo2,
  Scissors,
  Undo2,
} from 'lucide';
import { copy, cut, paste } from './clipboard.js';

/** A command on the active document, with the places where it shows. */
export interface EditCommand {
  readonly id: string;
  readonly title: string;
  readonly group: keyof typeof groupRanks;
  readonly submenu?: string;
  readonly icon?: Icon;
  readonly keys?: readonly string[];
  readonly onToolbar?: boolean;
  /** It is disabled in a read-only document. */
  readonly changesText?: boolean;
  applies?(state: EditorState): boolean;
  run(document: TextDocument, view: EditorView | undefined): unknown;
}

export const groupRanks = { history: 15, clipboard: 20, select: 30, lines: 60 } as const;

const hasSelection = ({ selection }: EditorState): boolean => selection.ranges.some(({ empty }) => !empty);

export const editCommands: readonly EditCommand[] = [
  {
    id: 'edit.undo',
    title: 'Undo',
    group: 'history',
    icon: Undo2,
    keys: ['Mod-z'],
    onToolbar: true,
    applies: (state) => undoDepth(state) > 0,
    changesText: true,
    run: undo,
  },
  {
    id: 'edit.redo',
    title: 'Redo',
    group: 'history',
    icon: Redo2,
    keys: ['Mod-Shift-z', 'Mod-y'],
    onToolbar: true,
    applies: (state) => redoDepth(state) > 0,
    changesText: true,
    run: redo,
  },
  {
    id: 'edit.cut',
    title: 'Cut',
    group: 'clipboard',
    icon: Scissors,
    keys: ['Mod-x'],
    onToolbar: true,
    applies: hasSelection,
    changesText: true,
    run: cut,
  },
  {
    id: 'edit.copy',
    title: 'Copy',
    group: 'clipboard',
    icon: Copy,
    keys: ['Mod-c'],
    onToolbar: true,
    applies: hasSelection,
    run: copy,
  },
  {
    id: 'edit.paste',
    title: 'Paste',
    group: 'clipboard',
    icon: ClipboardPaste,
    keys: ['Mod-v'],
    onToolbar: true,
    changesText: true,
    run: paste,
  },
  { id: 'edit.selectAll', title: 'Select all', group: 'select', keys: ['Mod-a'], run: selectAll },
  {
    id: 'edit.selectNext',
    title: 'Add the next occurrence',
    group: 'select',
    submenu: 'Cursors',
    keys: ['Mod-d'],
    run: selectNextOccurrence,
  },
  {
    id: 'edit.selectOccurrences',
    title: 'Select all occurrences',
    group: 'select',
    submenu: 'Cursors',
    keys: ['Mod-Shift-l'],
    applies: hasSelection,
    run: selectSelectionMatches,
  },
  {
    id: 'edit.addCursorAbove',
    title: 'Add a cursor above',
    group: 'select',
    submenu: 'Cursors',
    keys: ['Mod-Alt-ArrowUp'],
    run: (_, view) => view && addCursorAbove(view),
  },
  {
    id: 'edit.addCursorBelow',
    title: 'Add a cursor below',
    group: 'select',
    submenu: 'Cursors',
    keys: ['Mod-Alt-ArrowDown'],
    run: (_, view) => view && addCursorBelow(view),
  },
  {
    id: 'edit.shiftLeft',
    title: 'Shift left',
    group: 'lines',
    submenu: 'Lines',
    icon: IndentDecrease,
    keys: ['Mod-,'],
    onToolbar: true,
    changesText: true,
    run: indentLess,
  },
  {
    id: 'edit.shiftRight',
    title: 'Shift right',
    group: 'lines',
    submenu: 'Lines',
    icon: IndentIncrease,
    keys: ['Mod-.'],
    onToolbar: true,
    changesText: true,
    run: indentMore,
  },
  {
    id: 'edit.toggleComment',
    title: 'Toggle comment',
    group: 'lines',
    submenu: 'Lines',
    icon: MessageSquareCode,
    keys: ['Mod-/'],
    changesText: true,
    run: toggleComment,
  },
  {
    id: 'edit.moveLineUp',
    title: 'Move line up',
    group: 'lines',
    submenu: 'Lines',
    keys: ['Alt-ArrowUp'],
    changesText: true,
    run: moveLineUp,
  },
  {
    id: 'edit.moveLineDown',
    title: 'Move line down',
    group: 'lines',
    submenu: 'Lines',
    keys: ['Alt-ArrowDown'],
    changesText: true,
    run: moveLineDown,
  },
  {
    id: 'edit.duplicateLine',
    title: 'Duplicate line',
    group: 'lines',
    submenu: 'Lines',
    keys: ['Shift-Alt-ArrowDown'],
    changesText: true,
    run: copyLineDown,
  },
  {
    id: 'edit.deleteLine',
    title: 'Delete line',
    group: 'lines',
    submenu: 'Lines',
    keys: ['Shift-Mod-k'],
    changesText: true,
    run: (_, view) => view && deleteLine(view),
  },
];
