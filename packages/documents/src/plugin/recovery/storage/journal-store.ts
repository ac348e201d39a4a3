import { codeOf, messageOf, type Dispose, type Files, type Journals } from '@shoal/core';
import { join } from '@shoal/text/paths';
import { randomName, type BrowserStorage } from './browser-storage.js';
import { concat } from './file-journals.js';

interface Parts {
  readonly files: Files;
  readonly journals: Journals;
  readonly browser: BrowserStorage;
  readonly folder: string;
  readonly report: (error: unknown) => void;
}

const retryDelay = 1000;

/** A failure that waiting will mend. */
export const isPassing = (error: unknown): boolean => ['EOFFLINE', 'EBUSY'].includes(codeOf(error) ?? '');

/** The folder of journals, as one window sees it. */
export class JournalStore {
  readonly browser: BrowserStorage;
  readonly folder: string;
  readonly journals: Journals;
  isClosed = false;
  readonly #files: Files;
  readonly #report: (error: unknown) => void;
  readonly #locks = new Map<string, Dispose>();
  readonly #written = new Set<string>();
  readonly #sleepers = new Set<() => void>();
  #isFailing = false;

  constructor({ files, journals, browser, folder, report }: Parts) {
    this.#files = files;
    this.journals = journals;
    this.browser = browser;
    this.folder = folder;
    this.#report = report;
  }

  /** Names begin with the window's, and then sort by age. */
  newName(extension: 'journal' | 'text'): string {
    const name = `${this.browser.window}_${Date.now().toString(36)}_${randomName()}.${extension}`;
    this.#written.add(name);
    return name;
  }

  isWriting(name: string): boolean {
    return this.#written.has(name);
  }

  async names(): Promise<string[]> {
    const entries = await this.#files.list(this.folder).catch(ignoreMissing);
    return entries?.map(({ name }) => name) ?? [];
  }

  /** Takes a name from the other windows of this browser. */
  async lock(name: string): Promise<boolean> {
    const unlock = await this.browser.lock(`shoal-journal:${name}`);
    if (this.isClosed) unlock?.();
    else if (unlock) this.#locks.set(name, unlock);
    return this.#locks.has(name) && unlock !== undefined;
  }

  /** Takes a name from all other windows, and tells whether that worked. */
  async claim(name: string): Promise<boolean> {
    if (this.#locks.has(name) || !(await this.lock(name))) return false;
    let isClaimed = false;
    try {
      return (isClaimed = await this.journals.claim(name, this.browser.owner));
    } finally {
      if (!isClaimed) this.#unlock(name);
    }
  }

  /** Never fails: a claim ends with the connection anyway. */
  async release(name: string): Promise<void> {
    await this.journals.release(name, this.browser.owner).catch(() => {});
    this.#written.delete(name);
    this.#unlock(name);
  }

  async read(name: string): Promise<Uint8Array> {
    const parts: Uint8Array[] = [];
    for (let offset = 0; ;) {
      const { bytes, size } = await this.journals.read(name, offset);
      parts.push(bytes);
      if ((offset += bytes.length) >= size || bytes.length === 0) return concat(parts);
    }
  }

  async append(name: string, offset: number, bytes: Uint8Array): Promise<void> {
    await this.journals.append(name, this.browser.owner, offset, bytes);
    if (bytes.length > 0) this.#isFailing = false;
  }

  rename(from: string, to: string): Promise<void> {
    return this.#files.rename(join(this.folder, from), join(this.folder, to));
  }

  async remove(name: string): Promise<void> {
    await this.#files.remove(join(this.folder, name)).catch(ignoreMissing);
  }

  /** Runs a task again and again while the host is away. */
  async persist<Result>(task: () => Promise<Result>): Promise<Result> {
    for (;;) {
      try {
        return await task();
      } catch (error) {
        if (codeOf(error) !== 'EOFFLINE' || this.isClosed) throw error;
        await this.pause();
      }
    }
  }

  /** Tells the user once for each spell of failures, such as a full disk. */
  complain(error: unknown): void {
    if (isPassing(error) || this.#isFailing || this.isClosed) return;
    this.#isFailing = true;
    this.#report(new Error(`Unsaved text is kept in this browser only. ${messageOf(error)}`));
  }

  /** Waits until it is worth trying again. */
  pause(delay: number = retryDelay): Promise<void> {
    return new Promise((resolve) => {
      if (this.isClosed) return resolve();
      const wake = (): void => {
        clearTimeout(timer);
        this.#sleepers.delete(wake);
        resolve();
      };
      const timer = setTimeout(wake, delay);
      this.#sleepers.add(wake);
    });
  }

  wake(): void {
    for (const wake of this.#sleepers) wake();
  }

  /** Leaves the journals as they are, for the next window. */
  close(): void {
    this.isClosed = true;
    this.wake();
    for (const name of this.#locks.keys()) {
      void this.release(name);
      this.#unlock(name);
    }
    this.browser.close();
  }

  #unlock(name: string): void {
    this.#locks.get(name)?.();
    this.#locks.delete(name);
  }
}

export function ignoreMissing(error: unknown): undefined {
  if (codeOf(error) !== 'ENOENT') throw error;
}
