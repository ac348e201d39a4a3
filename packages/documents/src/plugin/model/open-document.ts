import {
  Compartment,
  EditorSelection,
  EditorState,
  Transaction,
  type Text,
  type TransactionSpec,
} from '@codemirror/state';
import { historyField, isolateHistory } from '@codemirror/commands';
import {
  createEmitter,
  type DocumentEvent,
  type Emitter,
  type FileFormat,
  type Subscribe,
  type TextDocument,
} from '@shoal/core';
import type { TextEncoding } from '@shoal/text';
import { basename } from '@shoal/text/paths';
import type { DraftContent } from '../recovery/draft.js';
import { contributed, type ContributedExtensions } from './contributed-extensions.js';
import type { FileContent } from './file-content.js';
import { difference } from '../../engine/difference.js';
import { encodeDocument } from '../../engine/encode-document.js';
import type { Work } from '../../engine/in-slices.js';
import { hasOddEndings, keepOddEndings, oddEndingsOf, setOddEndings, splitLines } from '../../engine/line-endings.js';

const restoredHistory = new Compartment();

/** All about a document that a save needs, apart from its text. */
export interface FileState {
  readonly path?: string | undefined;
  readonly name: string;
  readonly format: FileFormat;
  readonly spellings: TextEncoding['spellings'];
  /** The version of the file that the edits began from. */
  readonly version: string | null;
}

export class OpenDocument implements TextDocument {
  readonly id: string = crypto.getRandomValues(new BigUint64Array(1))[0]!.toString(36);
  readonly onTransaction: Subscribe<Transaction>;
  path: string | undefined;
  state: EditorState;
  format: FileFormat;
  modified: boolean;
  /** The version of the file that the text was read from or written to; `null` if there is no file. */
  version: string | null;
  /** Set once the user has named an encoding; until then each read detects it. */
  chosenEncoding: string | undefined;
  /** Set by the list that the document is in. */
  extensions: ContributedExtensions | undefined;
  /** Settles when the saves that were asked for so far have ended, well or not. */
  saving: Promise<unknown> = Promise.resolve();

  readonly #untitledName: string;
  readonly #transactions: Emitter<Transaction>;
  readonly #emit: (event: DocumentEvent) => void;
  readonly #report: (error: unknown) => void;
  #spellings: TextEncoding['spellings'];
  #isOrphan = false;
  /** A `version` that the file is known to have moved on from. */
  #outdatedVersion: string | null | undefined;
  #saved: { readonly doc: Text; readonly format: FileFormat } | undefined;

  constructor(
    origin: { readonly path: string } | { readonly name: string },
    content: FileContent,
    emit: (event: DocumentEvent) => void,
    report: (error: unknown) => void,
  ) {
    this.path = 'path' in origin ? origin.path : undefined;
    this.#untitledName = 'name' in origin ? origin.name : '';
    this.#emit = emit;
    this.#report = report;
    this.#transactions = createEmitter(report);
    this.onTransaction = this.#transactions.subscribe;
    this.state = EditorState.create({
      doc: content.doc,
      extensions: [keepOddEndings(content.odd), restoredHistory.of([]), contributed.of([])],
    });
    this.format = content.format;
    this.version = content.version;
    this.#spellings = content.spellings;
    this.chosenEncoding = content.isEncodingChosen ? content.format.encoding : undefined;
    this.modified = this.path === undefined && content.doc.length > 0;
    this.#saved = this.modified ? undefined : { doc: content.doc, format: content.format };
  }

  get name(): string {
    return this.path === undefined ? this.#untitledName : basename(this.path);
  }

  get hasMixedLineEndings(): boolean {
    return hasOddEndings(this.state);
  }

  readonly dispatch = (change: Transaction | TransactionSpec): void => {
    let transaction = change instanceof Transaction ? change : this.state.update(change);
    if (transaction.startState !== this.state)
      throw new RangeError(`${this.name} has changed since the transaction was made`);
    if (transaction.docChanged && this.state.readOnly && !transaction.annotation(Transaction.remote))
      return this.#report(new Error(`${this.name} is read-only.`));
    transaction = this.extensions?.workable(transaction) ?? transaction;
    this.state = transaction.state;
    this.#transactions.emit(transaction);
    if (transaction.docChanged) this.#updateModified();
    this.#emit({ kind: 'transaction', document: this, transaction });
  };

  insert(before: string, after = ''): void {
    const [head, tail] = [this.state.toText(before), this.state.toText(after)];
    const edits = this.state.changeByRange(({ from, to, anchor, head: caret }) => ({
      changes:
        from === to
          ? { from, insert: head.append(tail) }
          : [
              { from, insert: head },
              { from: to, insert: tail },
            ],
      range: EditorSelection.range(anchor + head.length, caret + head.length),
    }));
    this.dispatch({
      ...edits,
      scrollIntoView: true,
      userEvent: 'input.insert',
      annotations: isolateHistory.of('full'),
    });
  }

  setFormat(format: Partial<FileFormat>): void {
    if (format.lineEnding && hasOddEndings(this.state)) {
      this.#saved = undefined;
      this.dispatch({ effects: setOddEndings.of([]) });
    }
    if (format.encoding && format.encoding !== this.format.encoding) this.#spellings = undefined;
    this.format = { ...this.format, ...format };
    this.#updateModified(true);
  }

  /** The work of making the file that a save would write now, and what to call once it is written. */
  snapshot(): { bytes: Work<Uint8Array>; commit: (path: string, version: string) => void } {
    const saved = { doc: this.state.doc, format: this.format };
    const wasConverted = this.#saved?.format.encoding !== this.format.encoding;
    return {
      bytes: encodeDocument(this.state, { ...this.format, spellings: this.#spellings }),
      commit: (path, version) => {
        this.path = path;
        this.version = version;
        this.#saved = saved;
        this.#isOrphan = false;
        this.#outdatedVersion = undefined;
        // Text that fits several encodings must not be read back as another.
        if (wasConverted) this.chosenEncoding = saved.format.encoding;
        this.#updateModified(true);
      },
    };
  }

  /** Whether the user has changed anything, whatever became of the file. */
  get isEdited(): boolean {
    return !this.isSavedAs({ doc: this.state.doc, format: this.format });
  }

  /** Whether this is what was last read or written. */
  isSavedAs({ doc, format }: Pick<FileContent, 'doc' | 'format'>): boolean {
    const saved = this.#saved;
    const keys = ['encoding', 'byteOrderMark', 'lineEnding'] as const;
    return saved !== undefined && keys.every((key) => saved.format[key] === format[key]) && saved.doc.eq(doc);
  }

  /** While its file is gone, the document is the only copy, and so counts as modified. */
  setOrphan(isOrphan: boolean): void {
    this.#isOrphan = isOrphan;
    this.#updateModified();
  }

  /** The file holds another text than the one last read or written, so undoing back to that one does not count as saved. */
  markOutdated(): void {
    this.#outdatedVersion = this.version;
    this.#updateModified();
  }

  /** The file has a new version, and in it the text that was last read or written. */
  adoptVersion(version: string | null): void {
    this.version = version;
    this.#updateModified(true);
  }

  /** Takes on what the file holds now. */
  load(content: FileContent): void {
    if (content.isEncodingChosen) this.chosenEncoding = content.format.encoding;
    this.#isOrphan = false;
    this.#outdatedVersion = undefined;
    this.#replace(content, (doc) => (this.#saved = { doc, format: content.format }));
  }

  get file(): FileState {
    const { path, name, format, version } = this;
    return { path, name, format, version, spellings: this.#spellings };
  }

  /** Whether the file is known to hold a text that the edits did not begin from. */
  get isOutdated(): boolean {
    return this.#outdatedVersion === this.version;
  }

  /** Takes on a draft, as a step that can be undone. */
  restore({ text, format, spellings, fileVersion, cursor }: DraftContent): void {
    const { doc, odd } = splitLines(text, format.lineEnding);
    this.#takeUnsaved({ doc, odd, format, spellings: new Map(spellings), version: fileVersion });
    this.dispatch({ selection: { anchor: Math.min(cursor, doc.length) }, scrollIntoView: true });
  }

  /** Takes on the text, the selection and the undo history of a state. */
  resume(state: EditorState, { format, spellings, version }: FileState): void {
    this.#takeUnsaved({ doc: state.doc, odd: oddEndingsOf(state), format, spellings, version });
    this.dispatch({ selection: state.selection, scrollIntoView: true });
    this.setHistory(state.field(historyField));
  }

  /** Replaces the undo history with another value of `historyField`. */
  setHistory(history: unknown): void {
    this.dispatch({ effects: restoredHistory.reconfigure(historyField.init(() => history)) });
  }

  /** A save still notices if the file has changed since the edits began. */
  #takeUnsaved(content: FileContent): void {
    const isInConflict = this.path !== undefined && content.version !== this.version && !this.isSavedAs(content);
    if (isInConflict) [this.#saved, this.#outdatedVersion] = [undefined, content.version];
    this.#replace({ ...content, version: isInConflict ? content.version : this.version });
  }

  #replace({ doc, odd, format, version, spellings }: FileContent, beforeDispatch?: (doc: Text) => void): void {
    this.format = format;
    this.version = version;
    this.#spellings = spellings;
    const transaction = this.state.update({
      changes: difference(this.state.doc, doc),
      effects: setOddEndings.of(odd),
      annotations: [isolateHistory.of('full'), Transaction.remote.of(true)],
      filter: false,
    });
    beforeDispatch?.(transaction.newDoc);
    this.dispatch(transaction);
    this.#updateModified(true);
  }

  #updateModified(announce = false): void {
    const modified = this.#isOrphan || this.isOutdated || this.isEdited;
    if (modified === this.modified && !announce) return;
    this.modified = modified;
    this.#emit({ kind: 'properties', document: this });
  }
}
