import { Text } from '@codemirror/state';
import { codeOf, messageOf, type Documents, type Files } from '@shoal/core';
import { join } from '@shoal/text/paths';
import { oddEndingsOf } from '../../engine/line-endings.js';
import { readContent } from '../model/file-content.js';
import type { OpenDocument } from '../model/open-document.js';
import { draftVersion, parseDraft, type Draft } from './draft.js';
import type { Recorder } from './recorder.js';
import { journalVersion, type Entry, type Start, type StoredFile } from './records.js';
import { fileOf, indexOfSave, insertedPassages, parseCopy, parseLines, replay, type Base } from './replay.js';
import { concat } from './storage/file-journals.js';
import { ignoreMissing, type JournalStore } from './storage/journal-store.js';
import { Journal, type Copy } from './storage/journal.js';

type Entries = readonly (Entry | undefined)[];

export interface RestorerParts {
  readonly documents: Documents;
  readonly files: Files;
  readonly store: JournalStore;
  readonly recorderOf: (document: OpenDocument) => Recorder | undefined;
  readonly report: (error: unknown) => void;
  readonly onRestored: (document: OpenDocument) => void;
}

const isStart = (value: Partial<Start> | undefined): value is Start =>
  value?.version === journalVersion &&
  typeof value.file?.name === 'string' &&
  typeof value.file.format?.encoding === 'string' &&
  Array.isArray(value.odd) &&
  typeof (value.text ?? value.copy) === 'string';

/** Brings the text of one journal, or of one draft of version 1, back into a document. */
export class Restorer {
  readonly #parts: RestorerParts;
  readonly #store: JournalStore;

  constructor(parts: RestorerParts) {
    this.#parts = parts;
    this.#store = parts.store;
  }

  /** Gives `false` if a window has the name, which may be one that is just closing. */
  async restore(name: string): Promise<boolean> {
    if (!(await this.#store.claim(name))) return false;
    try {
      if (name.endsWith('.json')) return await this.#restoreDraft(name);
      await this.#restoreJournal(name);
    } catch (error) {
      // It waits for a window that has its folder open.
      if (codeOf(error) !== 'EACCES') throw error;
    } finally {
      await this.#store.release(name);
    }
    return true;
  }

  async #restoreJournal(name: string): Promise<void> {
    const store = this.#store;
    const [stored, pieces] = await Promise.all([store.read(name), store.browser.pieces(name)]);
    const [first] = pieces;
    const tail = concat(pieces.map(({ bytes }) => bytes));
    const fits = !first || first.offset <= stored.length;
    const whole = first && fits ? concat([stored, tail.subarray(stored.length - first.offset)]) : stored;
    const { values, size } = parseLines(whole);
    const [start, ...entries] = values as [Start | undefined, ...Entries];
    const strays = fits ? [] : (parseLines(tail).values as Entries);
    if (typeof start?.version === 'number' && start.version > journalVersion) return;

    if ([...entries, ...strays].some((entry) => entry?.end)) return this.#remove(name, start);
    if (!isStart(start)) {
      const passages = insertedPassages([...entries, ...strays]);
      const isSafe = await this.#salvage(first?.title ?? 'a document', passages, 'their beginning is gone');
      if (isSafe) await (values.length > 0 ? this.#setAside(name, 'it is not a journal') : this.#remove(name));
      return;
    }

    const file = fileOf(start, entries);
    const onDisk = await this.#open(file);
    const base = await this.#baseOf(start, entries, onDisk);
    if (!base) {
      const passages = insertedPassages([...entries, ...strays]);
      const reason = 'the text that they were made to is gone';
      if (await this.#salvage(file.name, passages, reason)) await this.#remove(name, start);
      return;
    }
    const { state, known, count } = replay(base, base.entries);
    const leftOver = [...base.entries.slice(count), ...strays];
    const goesOn = base.isStart && leftOver.length === 0;
    const confirmed = Math.min(stored.length, size);
    const journal = goesOn && (await this.#takeOver(name, file.name, confirmed, whole.subarray(confirmed, size), base));

    const document = this.#homeFor(file, onDisk);
    // Only an edit by someone else is a conflict, not a new version of a text that the window knew.
    const isCurrent = document === onDisk && known.some((doc) => doc.eq(document.state.doc));
    const version = isCurrent ? document.version : file.version;
    document.resume(state, { ...file, version, spellings: new Map(file.spellings) });
    this.#parts.onRestored(document);
    if (journal) return this.#parts.recorderOf(document)?.adopt(journal);
    if (!(await this.#isSafe(document))) return;
    if (!(await this.#salvage(file.name, insertedPassages(leftOver), 'some before them are missing'))) return;
    await (count < base.entries.length
      ? this.#setAside(name, `line ${entries.length - base.entries.length + count + 2} is damaged`)
      : this.#remove(name, start));
  }

  /** The text to start from: the journal's own, or else the file, if that is as the journal found or saved it. */
  async #baseOf(
    start: Start,
    entries: Entries,
    onDisk: OpenDocument | undefined,
  ): Promise<(Base & { entries: Entries; isStart: boolean; copy?: Copy }) | undefined> {
    const { odd: startOdd, history, isSaved } = start;
    const own = {
      odd: startOdd,
      history,
      isSaved,
      entries: [{ selection: start.selection }, ...entries],
      isStart: true,
    };
    if (start.copy === undefined) return { ...own, doc: Text.of(start.text!.split('\n')) };
    const copied = parseCopy(await this.#store.read(start.copy), start.length);
    if (copied) return { ...own, doc: copied, copy: { name: start.copy } };
    if (!onDisk) return undefined;
    const { encoding } = start.file.format;
    const { doc, odd, version } =
      onDisk.modified || onDisk.format.encoding !== encoding
        ? await readContent(this.#parts.files, onDisk.path!, encoding)
        : { doc: onDisk.state.doc, odd: oddEndingsOf(onDisk.state), version: onDisk.version };
    if (start.isSaved && version === start.file.version && doc.length === start.length)
      return { ...own, doc, copy: { name: start.copy, doc } };
    const saved = indexOfSave(entries, doc);
    return saved < 0 ? undefined : { doc, odd, isSaved: true, entries: entries.slice(saved + 1), isStart: false };
  }

  /** The journal gets a new name, so that a window that had it and was only cut off cannot write to it again. */
  async #takeOver(
    oldName: string,
    title: string,
    size: number,
    rest: Uint8Array,
    { copy }: { copy?: Copy },
  ): Promise<Journal> {
    const store = this.#store;
    const name = store.newName('journal');
    await store.claim(name);
    try {
      if (rest.length > 0) await store.append(oldName, size, rest);
      [size, rest] = [size + rest.length, new Uint8Array()];
    } catch {
      // The disk may be full. The journal will try again, and say so.
    }
    // A rename whose answer got lost has nothing to move the second time.
    await store.persist(() => (size > 0 ? store.rename(oldName, name).catch(ignoreMissing) : store.remove(oldName)));
    const journal = new Journal(store, { name, title, size, copy });
    journal.writeBytes(rest);
    store.browser.drop(oldName, Infinity);
    return journal;
  }

  async #restoreDraft(name: string): Promise<boolean> {
    const store = this.#store;
    const id = name.slice(0, -'.json'.length);
    const drafts = (await store.browser.drafts()).filter((draft) => draft.id === id && draft.version === draftVersion);
    const bytes = await store.read(name);
    try {
      const stored = bytes.length > 0 ? parseDraft(new TextDecoder().decode(bytes)) : null;
      if (stored === undefined) return true;
      if (stored) drafts.push(stored);
    } catch (error) {
      await this.#setAside(name, messageOf(error));
    }
    const draft: Draft | undefined = drafts.sort((a, b) => a.written - b.written).at(-1);
    if (draft) {
      // A window of the first release holds this lock for as long as it is open.
      if (await store.browser.isLocked(`shoal-window:${draft.window}`)) return false;
      const document = this.#homeFor(draft, await this.#open(draft));
      document.restore(draft);
      this.#parts.onRestored(document);
      if (!(await this.#isSafe(document))) return true;
    }
    await store.browser.dropDraft(id);
    await store.remove(name);
    return true;
  }

  async #open({ path, format }: Pick<StoredFile, 'path' | 'format'>): Promise<OpenDocument | undefined> {
    const { documents, files } = this.#parts;
    if (path === undefined || !(await files.stat(path))) return undefined;
    const document = await documents
      .open(path, { background: true })
      .catch(() => documents.open(path, { background: true, encoding: format.encoding }))
      .catch((error: unknown) => {
        // The text is worth having even if its file cannot be read any more.
        if (codeOf(error) === 'EOFFLINE') throw error;
      });
    return document as OpenDocument | undefined;
  }

  /** The file's document, or an untitled one if that is gone or has edits of its own. */
  #homeFor({ name }: { name: string }, onDisk: OpenDocument | undefined): OpenDocument {
    const { documents } = this.#parts;
    if (this.#store.isClosed) throw new Error('Recovery has stopped');
    if (onDisk && !onDisk.modified && documents.all.includes(onDisk)) return onDisk;
    return documents.create({ name: onDisk ? `Recovered ${name}` : name, background: true }) as OpenDocument;
  }

  /** What is stored may go only once the new journal is safe. */
  async #isSafe(document: OpenDocument): Promise<boolean> {
    return (await this.#parts.recorderOf(document)?.flush()) ?? false;
  }

  /** Puts what was typed into a document of its own. */
  async #salvage(name: string, passages: readonly string[], reason: string): Promise<boolean> {
    if (passages.length === 0) return true;
    const document = this.#homeFor({ name: `Edits to ${name}` }, undefined);
    document.insert(passages.join('\n\n'));
    this.#parts.report(
      new Error(`Edits to ${name} cannot be put in place, as ${reason}. What was typed is in a tab of its own.`),
    );
    return this.#isSafe(document);
  }

  async #setAside(name: string, reason: string): Promise<void> {
    await this.#store.rename(name, `${name}.damaged`);
    this.#store.browser.drop(name, Infinity);
    const path = join(this.#store.folder, `${name}.damaged`);
    this.#parts.report(
      new Error(`Unsaved text could not be recovered whole (${reason}). It was set aside as ${path}.`),
    );
  }

  async #remove(name: string, start?: Start): Promise<void> {
    if (/^\w+\.text$/.test(start?.copy ?? '')) await this.#store.remove(start!.copy!);
    await this.#store.remove(name);
    this.#store.browser.drop(name, Infinity);
  }
}
