import type { OddEnding } from '../../engine/line-endings.js';
import type { FileState } from '../model/open-document.js';
import type { HistoryJson } from './undo-history.js';

// A journal is `recovery/NAME.journal` in the settings folder: a `Start` and then entries, each a line of JSON. A last
// line without its line break was cut short by a crash, and does not count.

export const journalVersion = 2;

export interface StoredFile extends Omit<FileState, 'spellings'> {
  readonly spellings: readonly (readonly [number, number])[];
}

/** The text that the edits apply to. */
export interface Start {
  readonly version: typeof journalVersion;
  readonly file: StoredFile;
  /** Whether the text is what the file holds in `file.version`. */
  readonly isSaved: boolean;
  readonly length: number;
  readonly odd: readonly OddEnding[];
  readonly selection: unknown;
  readonly history?: HistoryJson | undefined;
  /** A short text is here. */
  readonly text?: string;
  /** A long one is in the file of this name, as lines of JSON strings. Until that is whole, the saved file stands in. */
  readonly copy?: string;
}

/** What an edit did to the undo history: began a step, joined the last one, undid or redid one, or left it alone. */
export type HistoryStep = 'new' | 'join' | 'undo' | 'redo' | 'none';

export interface Entry {
  /** CodeMirror's JSON for a `ChangeSet`. */
  readonly changes?: unknown;
  readonly step?: HistoryStep;
  readonly selection?: unknown;
  /** All odd line ends, where they do not follow from the changes. */
  readonly odd?: readonly OddEnding[] | undefined;
  readonly file?: StoredFile;
  /** The text is about to be saved. The file can no longer stand in for an unfinished copy, but a checksum can identify it. */
  readonly saving?: { readonly checksum?: number };
  /** The text was saved or given up, so there is nothing to recover. */
  readonly end?: true;
}

export const encodeLine = (value: Start | Entry): Uint8Array => new TextEncoder().encode(`${JSON.stringify(value)}\n`);

export const storedFile = ({ spellings, ...file }: FileState): StoredFile => ({
  ...file,
  spellings: [...(spellings ?? [])],
});
