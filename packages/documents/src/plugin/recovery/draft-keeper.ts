import { codeOf, messageOf } from '@shoal/core';
import type { OpenDocument } from '../model/open-document.js';
import type { DraftStore } from './draft-store.js';
import { draftVersion, type Draft } from './draft.js';

/** A draft is written when typing pauses. A long text takes longer to write, and so waits for a longer pause. */
const pauseFor = ({ state }: OpenDocument): number => 150 + state.doc.length / 5000;
/** How many pauses' time of steady typing may go by without a draft. */
const patience = 8;

interface Upkeep {
  /** What the stored draft holds, to compare by identity. Empty if there is none. */
  stored: readonly unknown[];
  writing: Promise<void>;
  timer?: ReturnType<typeof setTimeout> | undefined;
  dueSince?: number | undefined;
}

const essenceOf = ({ state, format, path, version }: OpenDocument): unknown[] => [state.doc, format, path, version];

/** Keeps a stored draft of each modified document, and of no other. */
export class DraftKeeper {
  readonly window: string = crypto.getRandomValues(new BigUint64Array(1))[0]!.toString(36);
  readonly #store: DraftStore;
  readonly #isOpen: (document: OpenDocument) => boolean;
  readonly #report: (error: unknown) => void;
  readonly #records = new Map<OpenDocument, Upkeep>();
  #isFailing = false;

  constructor(store: DraftStore, isOpen: (document: OpenDocument) => boolean, report: (error: unknown) => void) {
    this.#store = store;
    this.#isOpen = isOpen;
    this.#report = report;
  }

  /** Call this after any change to a document. */
  notice(document: OpenDocument): void {
    if (!this.#needsDraft(document)) {
      if (this.#records.has(document)) void this.write(document);
      return;
    }
    if (this.#isStored(document)) return;
    const record = this.#recordOf(document);
    const pause = pauseFor(document);
    if (Date.now() - (record.dueSince ??= Date.now()) > patience * pause) return void this.write(document);
    clearTimeout(record.timer);
    record.timer = setTimeout(() => void this.write(document), pause);
  }

  /** Brings the store up to date for one document, and tells whether that worked. */
  async write(document: OpenDocument): Promise<boolean> {
    const record = this.#recordOf(document);
    clearTimeout(record.timer);
    record.dueSince = undefined;
    await (record.writing = record.writing
      .then(() => this.#synchronise(document, record))
      .catch((error: unknown) => this.#fail(error)));
    return record.stored.length > 0;
  }

  /**
   * Brings a stored draft level with the text that is about to be saved. If the window then dies before it can remove
   * the draft, the next one finds the file's own text in it, and not an older one.
   */
  async catchUp(document: OpenDocument): Promise<void> {
    const record = this.#records.get(document);
    await record?.writing;
    if (record?.stored.length) await this.write(document);
  }

  /** Writes all that is due. The browser gets it first, as the page may not live to hear from the server. */
  async flush(): Promise<void> {
    const due = [...this.#records.keys()].filter((document) => !this.#isStored(document));
    for (const document of due) if (this.#needsDraft(document)) this.#store.putInBrowser(this.#draftOf(document));
    await Promise.all(due.map((document) => this.write(document)));
  }

  /** Writes again what the folder lacks: the server was away, or a window in another browser took a draft over. */
  async repair(): Promise<void> {
    const settled = [...this.#records].filter(([, { dueSince }]) => dueSince === undefined);
    if (settled.length === 0) return;
    await Promise.all(settled.map(([, { writing }]) => writing));
    const present = await this.#store.ids();
    for (const [document, record] of settled) {
      if (!present.includes(document.id)) record.stored = [];
      // A full disk would otherwise be tried without end, since each try stirs the folder.
      if (!this.#isFailing) this.notice(document);
    }
  }

  async #synchronise(document: OpenDocument, record: Upkeep): Promise<void> {
    if (!this.#needsDraft(document)) {
      record.stored = [];
      await this.#store.delete(document.id);
      if (!this.#needsDraft(document)) this.#records.delete(document);
    } else if (!this.#isStored(document)) {
      const essence = essenceOf(document);
      await this.#store.put(this.#draftOf(document));
      record.stored = essence;
      this.#isFailing = false;
    }
  }

  #fail(error: unknown): void {
    if (codeOf(error) === 'EOFFLINE' || this.#isFailing) return;
    this.#isFailing = true;
    this.#report(new Error(`Unsaved text is kept in this browser only. ${messageOf(error)}`));
  }

  #needsDraft(document: OpenDocument): boolean {
    return document.modified && this.#isOpen(document);
  }

  #isStored(document: OpenDocument): boolean {
    const stored = this.#records.get(document)?.stored;
    return essenceOf(document).every((part, index) => part === stored?.[index]);
  }

  #recordOf(document: OpenDocument): Upkeep {
    if (!this.#records.has(document)) this.#records.set(document, { stored: [], writing: Promise.resolve() });
    return this.#records.get(document)!;
  }

  #draftOf({ id, path, name, draft }: OpenDocument): Draft {
    return { version: draftVersion, id, window: this.window, written: Date.now(), path, name, ...draft };
  }
}
