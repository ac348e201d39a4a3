import { historyField, isolateHistory, redo, undo } from '@codemirror/commands';
import { ChangeSet, EditorSelection, EditorState, Text, Transaction, type TransactionSpec } from '@codemirror/state';
import { atOnce } from '../../engine/in-slices.js';
import { keepOddEndings, setOddEndings, type OddEnding } from '../../engine/line-endings.js';
import { checksumOf } from './checksum.js';
import type { Entry, HistoryStep, Start, StoredFile } from './records.js';
import { historyFromJson } from './undo-history.js';

/** The values of the whole lines, with `undefined` for one that is not JSON, and how many bytes those lines take. */
export function parseLines(bytes: Uint8Array): { values: unknown[]; size: number } {
  const decoder = new TextDecoder();
  const values: unknown[] = [];
  let size = 0;
  for (let end; (end = bytes.indexOf(10, size)) >= 0; size = end + 1) {
    try {
      values.push(JSON.parse(decoder.decode(bytes.subarray(size, end))));
    } catch {
      values.push(undefined);
    }
  }
  return { values, size };
}

/** The text in the copy that a journal starts from, if it is whole. */
export function parseCopy(bytes: Uint8Array, length: number): Text | undefined {
  let doc = Text.empty;
  for (const piece of parseLines(bytes).values) {
    if (typeof piece !== 'string') return undefined;
    doc = doc.append(Text.of(piece.split('\n')));
  }
  return doc.length === length ? doc : undefined;
}

const historySpecs: Partial<Record<HistoryStep, TransactionSpec>> = {
  // The history always joins what is composed to the step before.
  join: { userEvent: 'input.type.compose' },
  none: { annotations: Transaction.addToHistory.of(false) },
};

function applyEntry(state: EditorState, { changes, step = 'none', selection, odd }: Entry): EditorState {
  const rest: TransactionSpec = {
    ...(selection ? { selection: EditorSelection.fromJSON(selection) } : {}),
    effects: odd ? setOddEndings.of(odd) : [],
  };
  const withoutHistory = (from: EditorState): EditorState => from.update({ ...rest, ...historySpecs.none }).state;
  if (!changes) return withoutHistory(state);
  let taken: Transaction | undefined;
  if (step === 'undo' || step === 'redo') ({ undo, redo })[step]({ state, dispatch: (made) => (taken = made) });
  // The stored history may be shorter than the one that the window had.
  if (taken && JSON.stringify(taken.changes) === JSON.stringify(changes)) return withoutHistory(taken.state);
  const spec = historySpecs[step] ?? { annotations: isolateHistory.of('before') };
  return state.update({ changes: ChangeSet.fromJSON(changes), ...rest, ...spec }).state;
}

/** A text to apply entries to. */
export interface Base extends Partial<Pick<Start, 'history' | 'isSaved'>> {
  readonly doc: Text;
  readonly odd: readonly OddEnding[];
}

export interface Replayed {
  /** It has the text, the odd line ends, the selection and the undo history. */
  readonly state: EditorState;
  /** The texts that the window last knew the file to hold, or was about to write. */
  readonly known: readonly Text[];
  /** How many entries made sense. */
  readonly count: number;
}

export function replay({ doc, odd, history, isSaved }: Base, entries: readonly (Entry | undefined)[]): Replayed {
  const extensions = [
    keepOddEndings(odd),
    historyField.init(() => historyFromJson(history)),
    EditorState.allowMultipleSelections.of(true),
  ];
  let state = EditorState.create({ doc, extensions });
  let known = isSaved ? [doc] : [];
  let count = 0;
  for (const entry of entries) {
    try {
      state = applyEntry(state, entry!);
    } catch {
      break;
    }
    if (entry!.saving) known = [...known.slice(0, 1), state.doc];
    count++;
  }
  return { state, known, count };
}

/** The last that a journal says of its document's file. */
export const fileOf = (start: Start, entries: readonly (Entry | undefined)[]): StoredFile =>
  entries.findLast((entry) => entry?.file)?.file ?? start.file;

/** The index of the last entry that announced a save of this text, or -1. */
export function indexOfSave(entries: readonly (Entry | undefined)[], doc: Text): number {
  const checksum = atOnce(checksumOf(doc));
  return entries.findLastIndex((entry) => entry?.saving?.checksum === checksum);
}

/** What was typed or pasted and not deleted again, for when the text around it is not known. */
export function insertedPassages(entries: readonly (Entry | undefined)[]): string[] {
  const runs: ChangeSet[] = [];
  for (const entry of entries) {
    try {
      const changes = ChangeSet.fromJSON(entry?.changes);
      runs.push(runs.at(-1)?.newLength === changes.length ? runs.pop()!.compose(changes) : changes);
    } catch {
      // It is damaged, or not an edit.
    }
  }
  const passages: string[] = [];
  for (const run of runs) run.iterChanges((_a, _b, _c, _d, text) => passages.push(text.toString()));
  return passages.filter((passage) => passage !== '');
}
