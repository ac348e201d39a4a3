import { historyField, undoDepth } from '@codemirror/commands';
import { Transaction, type EditorState } from '@codemirror/state';
import type { Dispose } from '@shoal/core';
import { difference } from '../../engine/difference.js';
import { atOnce, inSlices } from '../../engine/in-slices.js';
import { oddEndingsOf } from '../../engine/line-endings.js';
import type { FileState, OpenDocument } from '../model/open-document.js';
import { checksumOf } from './checksum.js';
import { journalVersion, storedFile, type Entry, type HistoryStep } from './records.js';
import type { JournalStore } from './storage/journal-store.js';
import { Journal } from './storage/journal.js';
import { historyFromJson, historyToJson } from './undo-history.js';

/** A longer text is copied beside its journal, so that the first edit need not wait for it. */
const longestInlineText = 256 * 1024;
/** Well within the milliseconds that a save waits for a hook. */
const checksumPatience = 2000;

function stepOf(transaction: Transaction): HistoryStep {
  if (transaction.isUserEvent('undo')) return 'undo';
  if (transaction.isUserEvent('redo')) return 'redo';
  if (transaction.annotation(Transaction.addToHistory) === false) return 'none';
  const depth = undoDepth(transaction.state);
  return depth > 0 && depth === undoDepth(transaction.startState) ? 'join' : 'new';
}

function entryOf(transaction: Transaction): Entry | undefined {
  const { startState, state, changes, effects, docChanged } = transaction;
  const odd = effects.length > 0 && oddEndingsOf(state) !== oddEndingsOf(startState) ? oddEndingsOf(state) : undefined;
  if (!docChanged) return odd && { odd };
  return { changes: changes.toJSON(), step: stepOf(transaction), selection: state.selection.toJSON(), odd };
}

const isSameFile = (a: FileState, b: FileState): boolean =>
  (Object.keys(a) as (keyof FileState)[]).every((key) => a[key] === b[key]);

/** Keeps a journal of one document for as long as it is modified, and its undo history while it is not. */
export class Recorder {
  readonly document: OpenDocument;
  readonly #store: JournalStore;
  readonly #stopListening: Dispose;
  /** By the state that each began from, since a listener that dispatches makes them arrive out of order. */
  readonly #unrecorded = new Map<EditorState, Transaction>();
  #journal: Journal | undefined;
  /** The document as far as it is recorded. */
  #recorded: { readonly state: EditorState; readonly file: FileState; readonly isSaved: boolean };
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(document: OpenDocument, store: JournalStore) {
    this.document = document;
    this.#store = store;
    this.#recorded = this.#now();
    this.#stopListening = document.onTransaction((transaction) => {
      this.#unrecorded.set(transaction.startState, transaction);
      this.recordSoon();
    });
    if (document.modified) this.recordSoon();
    // A document works as well without its old history.
    else this.#recallHistory().catch(() => {});
  }

  /** Lets the key be drawn first. */
  recordSoon(): void {
    this.#timer ??= setTimeout(() => this.record());
  }

  record(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const [before, now] = [this.#recorded, this.#now()];
    if (this.document.modified) this.#recordEdits(now.file);
    else {
      const hasChanged = this.#journal || before.state.doc !== now.state.doc || !isSameFile(before.file, now.file);
      if (hasChanged) this.#keepHistory(before.file.path);
      this.#endJournal();
    }
    this.#unrecorded.clear();
    this.#recorded = now;
  }

  /** Records where the cursor is too, as the window may be about to close. */
  recordAll(): void {
    this.record();
    this.#journal?.write({ selection: this.document.state.selection.toJSON() });
  }

  /** Tells whether the host has all of the unsaved text. */
  async flush(): Promise<boolean> {
    for (this.record(); this.#journal && !this.#journal.isConfirmed; this.record()) {
      if (!(await this.#journal.flush())) return false;
    }
    return true;
  }

  /** If the window dies between the save and the end of the journal, the next one must find no older text in it. */
  async beforeSave(): Promise<void> {
    this.record();
    if (this.#journal) this.#journal.saving = this.document.saving;
    // The slow first reading is done ahead, so that no key can come between the checksum and its entry.
    if (this.#journal?.isCopying) await inSlices(checksumOf(this.document.state.doc), checksumPatience);
    for (let marked; marked !== this.document.state.doc;) {
      this.record();
      marked = this.document.state.doc;
      this.#journal?.write({ saving: this.#journal.isCopying ? { checksum: atOnce(checksumOf(marked)) } : {} });
      if (!(await this.flush())) return;
    }
  }

  /** Goes on with the journal that the document has just been restored from. */
  adopt(journal: Journal): void {
    this.#endJournal();
    this.#use(journal);
    this.#unrecorded.clear();
    this.#recorded = this.#now();
    journal.write({ file: storedFile(this.#recorded.file) });
    this.record();
  }

  /** Call this when the host is back. */
  check(): void {
    this.#journal?.check();
  }

  stop(): void {
    this.#stopListening();
    clearTimeout(this.#timer);
  }

  /** Stops, and removes what is stored. */
  async discard(): Promise<void> {
    const journal = this.#journal;
    const { path } = this.document;
    this.stop();
    this.#endJournal();
    if (path !== undefined) this.#store.browser.setHistory(path, undefined);
    await journal?.flush();
  }

  #now(): { state: EditorState; file: FileState; isSaved: boolean } {
    const { state, file, modified } = this.document;
    return { state, file, isSaved: !modified && file.path !== undefined };
  }

  #recordEdits(file: FileState): void {
    const journal = this.#journal ?? this.#begin();
    let reached = this.#recorded.state;
    for (let next; (next = this.#unrecorded.get(reached)); reached = next.state) {
      const entry = entryOf(next);
      if (entry) journal.write(entry);
    }
    // A state that no transaction leads to, as when a failing extension was taken out, must not leave a gap.
    const { state } = this.document;
    if (reached.doc !== state.doc) {
      const changes = reached.changes(difference(reached.doc, state.doc)).toJSON() as unknown;
      journal.write({ changes, step: 'new', odd: oddEndingsOf(state) });
    }
    if (!isSameFile(file, this.#recorded.file)) journal.write({ file: storedFile(file) });
  }

  #begin(): Journal {
    const { state, file, isSaved } = this.#recorded;
    const { doc } = state;
    const name = this.#store.newName('journal');
    const copy = doc.length > longestInlineText ? { name: this.#store.newName('text'), doc } : undefined;
    const journal = new Journal(this.#store, { name, title: file.name, copy });
    void this.#store.lock(name);
    journal.write({
      version: journalVersion,
      file: storedFile(file),
      isSaved,
      length: doc.length,
      odd: oddEndingsOf(state),
      selection: state.selection.toJSON(),
      history: historyToJson(state),
      ...(copy ? { copy: copy.name } : { text: doc.toString() }),
    });
    return this.#use(journal);
  }

  #use(journal: Journal): Journal {
    journal.onLost = () => {
      this.#journal = undefined;
      this.record();
    };
    return (this.#journal = journal);
  }

  #endJournal(): void {
    this.#journal?.end();
    this.#journal = undefined;
  }

  #keepHistory(formerPath: string | undefined): void {
    const { path, version, state } = this.document;
    if (formerPath !== undefined && formerPath !== path) this.#store.browser.setHistory(formerPath, undefined);
    if (path === undefined) return;
    const history = historyToJson(state);
    this.#store.browser.setHistory(path, history && { ...history, path, version, length: state.doc.length });
  }

  async #recallHistory(): Promise<void> {
    const { document } = this;
    const { doc } = document.state;
    const saved = document.path === undefined ? undefined : await this.#store.browser.history(document.path);
    const isUntouched = document.state.doc === doc && !document.modified && !this.#store.isClosed;
    if (!isUntouched || saved?.version !== document.version || saved.length !== doc.length) return;
    if (document.state.field(historyField, false)) document.setHistory(historyFromJson(saved));
  }
}
