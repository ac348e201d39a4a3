import type { Text } from '@codemirror/state';
import { codeOf } from '@shoal/core';
import { encodeLine, type Entry, type Start } from '../records.js';
import { concat } from './file-journals.js';
import { isPassing, type JournalStore } from './journal-store.js';

/** The most bytes in one message. An edit never waits behind more. */
const batchSize = 1024 * 1024;
/** Longer strings would stay in memory until the next full garbage collection, and pile up to twice the text's size. */
const copyLineLength = 16 * 1024;
/** JSON spells a character in at most six bytes. */
const longestCopyLine = 6 * copyLineLength + 3;

/** Fills `buffer` with lines of a copy. Gives their bytes, and the place in the text where the next line begins. */
function copyLines(doc: Text, from: number, buffer: Uint8Array): { bytes: Uint8Array; next: number } {
  const encoder = new TextEncoder();
  let size = 0;
  for (; from < doc.length && size + longestCopyLine <= buffer.length; from += copyLineLength) {
    const line = `${JSON.stringify(doc.sliceString(from, from + copyLineLength))}\n`;
    size += encoder.encodeInto(line, buffer.subarray(size)).written;
  }
  return { bytes: buffer.subarray(0, size), next: from };
}

/** The long text that a journal starts from. `doc` is there while the copy is unfinished. */
export interface Copy {
  readonly name: string;
  doc?: Text | undefined;
}

interface JournalOptions {
  readonly name: string;
  /** The name of its document. */
  readonly title: string;
  /** How many bytes the host has already. */
  readonly size?: number;
  readonly copy?: Copy | undefined;
}

/** Writes one journal. Each byte is in the browser's storage from when it is written until the host has confirmed it. */
export class Journal {
  /** Called if the journal has gone, as when another window took it while this one was cut off. */
  onLost: () => void = () => {};
  /** The copy waits for this. A save that succeeds makes it needless, and is quicker alone. */
  saving: Promise<unknown> | undefined;
  readonly #store: JournalStore;
  readonly #options: JournalOptions;
  readonly #unconfirmed: Uint8Array[] = [];
  #confirmedSize: number;
  #size: number;
  #state: 'open' | 'ending' | 'gone' = 'open';
  #needsCheck = false;
  #isSending = false;
  #copying: Promise<unknown> | undefined;
  #waiting: ((isSafe: boolean) => void)[] = [];

  constructor(store: JournalStore, options: JournalOptions) {
    this.#store = store;
    this.#options = options;
    this.#size = this.#confirmedSize = options.size ?? 0;
  }

  get isCopying(): boolean {
    return this.#options.copy?.doc !== undefined;
  }

  /** Whether the host has all that was written. */
  get isConfirmed(): boolean {
    return this.#confirmedSize === this.#size;
  }

  write(record: Start | Entry): void {
    this.writeBytes(encodeLine(record));
  }

  writeBytes(whole: Uint8Array): void {
    const { name: journal, title } = this.#options;
    for (let at = 0; at < whole.length; at += batchSize) {
      // A view would take all of its buffer into the browser's storage.
      const bytes = whole.slice(at, at + batchSize);
      this.#store.browser.keep({ journal, offset: this.#size, bytes, title });
      this.#unconfirmed.push(bytes);
      this.#size += bytes.length;
    }
    void this.#send();
  }

  /** Claims the journal anew, and finds out whether it is still there. */
  check(): void {
    this.#needsCheck = true;
    void this.#send();
  }

  /** Removes the journal. If that has to wait, a last entry says that nothing in it is wanted. */
  end(): void {
    this.#state = 'ending';
    this.write({ end: true });
  }

  /** Resolves once all is sent, or with `false` at the first failure. */
  flush(): Promise<boolean> {
    return this.#isSending ? new Promise((resolve) => this.#waiting.push(resolve)) : Promise.resolve(true);
  }

  #tell(isSafe: boolean): void {
    for (const resolve of this.#waiting.splice(0)) resolve(isSafe);
  }

  async #send(): Promise<void> {
    if (this.#isSending) return;
    this.#isSending = true;
    // What is written in the same turn goes in one message.
    await Promise.resolve();
    while (this.#state !== 'gone' && !this.#store.isClosed) {
      try {
        if (this.#needsCheck || !this.isConfirmed) await this.#sendBatch();
        else if (this.#state === 'ending') await this.#remove();
        else break;
      } catch (error) {
        this.#store.complain(error);
        this.#tell(false);
        await this.#store.pause();
      }
    }
    this.#isSending = false;
    this.#tell(!this.#store.isClosed);
  }

  async #sendBatch(): Promise<void> {
    const { name } = this.#options;
    let room = batchSize;
    const firstLeft = this.#unconfirmed.findIndex(({ length }) => (room -= length) < 0);
    const batch = this.#unconfirmed.slice(0, firstLeft < 0 ? undefined : firstLeft);
    const bytes = concat(batch);
    try {
      await this.#store.append(name, this.#confirmedSize, bytes);
    } catch (error) {
      const isLost = codeOf(error) === 'ENOENT' && this.#confirmedSize > 0;
      if (isLost && this.#state === 'open') this.onLost();
      // The copy now belongs to whoever has the journal.
      if (isLost) return this.#forget();
      // A full disk takes no last entry, but lets a file go.
      if (this.#state === 'ending' && !isPassing(error)) return this.#remove();
      throw error;
    }
    this.#needsCheck = false;
    this.#unconfirmed.splice(0, batch.length);
    this.#confirmedSize += bytes.length;
    this.#store.browser.drop(name, this.#confirmedSize);
    if (this.isCopying) void this.#copy(this.#options.copy!);
  }

  /** Sends the long text a few lines at a time, so that edits go out in between. */
  async #copy(copy: Copy): Promise<void> {
    if (this.#copying) return;
    const doc = copy.doc!;
    const buffer = new Uint8Array(batchSize / 2);
    let [from, offset] = [0, 0];
    while (from < doc.length && this.#state === 'open' && !this.#store.isClosed) {
      const { bytes, next } = copyLines(doc, from, buffer);
      try {
        await (this.#copying = this.#store.append(copy.name, offset, bytes));
        from = next;
        offset += bytes.length;
        await this.saving;
      } catch (error) {
        if (codeOf(error) === 'ENOENT') from = offset = 0;
        else this.#store.complain(error);
        await this.#store.pause();
      }
    }
    if (from >= doc.length) copy.doc = undefined;
    await this.#store.release(copy.name);
  }

  async #remove(): Promise<void> {
    const { name, copy } = this.#options;
    await this.#copying?.catch(() => {});
    if (copy) await this.#store.remove(copy.name);
    await this.#store.remove(name);
    this.#forget();
  }

  #forget(): void {
    this.#state = 'gone';
    if (this.#store.isClosed) return;
    this.#store.browser.drop(this.#options.name, Infinity);
    void this.#store.release(this.#options.name);
  }
}
