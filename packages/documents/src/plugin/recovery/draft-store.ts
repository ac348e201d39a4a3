import { codeOf, messageOf, type Files } from '@shoal/core';
import { join } from '@shoal/text/paths';
import type { BrowserDrafts } from './browser-drafts.js';
import { draftVersion, parseDraft, type Draft } from './draft.js';

/** Keeps drafts in a folder, and in the browser for as long as the folder does not have them. */
export class DraftStore {
  readonly folder: string;
  readonly #files: Files;
  readonly #browser: BrowserDrafts;
  readonly #report: (error: unknown) => void;
  /** The newest draft of each id that the browser holds. */
  readonly #unconfirmed = new Map<string, Draft>();

  constructor(files: Files, folder: string, browser: BrowserDrafts, report: (error: unknown) => void) {
    this.#files = files;
    this.folder = folder;
    this.#browser = browser;
    this.#report = report;
  }

  /** The newest copy of each draft, oldest first. */
  async all(): Promise<Draft[]> {
    const [stored, spare] = await Promise.all([
      this.ids().then((ids) => Promise.all(ids.map((id) => this.#read(id)))),
      this.#browser.all(),
    ]);
    const drafts = [...stored, ...spare].filter((draft) => draft?.version === draftVersion) as Draft[];
    return [...new Map(drafts.sort((a, b) => a.written - b.written).map((draft) => [draft.id, draft])).values()];
  }

  /** The ids of the drafts in the folder. */
  async ids(): Promise<string[]> {
    const entries = (await this.#files.stat(this.folder)) ? await this.#files.list(this.folder) : [];
    return entries.flatMap(({ name }) => /^(\w+)\.json$/.exec(name)?.[1] ?? []);
  }

  /** Rejects if the folder did not take it, though the browser then has. */
  async put(draft: Draft): Promise<void> {
    try {
      await this.#files.write(this.#pathOf(draft.id), new TextEncoder().encode(JSON.stringify(draft)));
    } catch (error) {
      this.putInBrowser(draft);
      throw error;
    }
    if ((this.#unconfirmed.get(draft.id)?.written ?? Infinity) <= draft.written) this.#forgetInBrowser(draft.id);
  }

  putInBrowser(draft: Draft): void {
    if ((this.#unconfirmed.get(draft.id)?.written ?? 0) > draft.written) return;
    this.#unconfirmed.set(draft.id, draft);
    this.#browser.put(draft);
  }

  async delete(id: string): Promise<void> {
    this.#forgetInBrowser(id);
    await this.#files.remove(this.#pathOf(id)).catch((error: unknown) => {
      if (codeOf(error) !== 'ENOENT') throw error;
    });
  }

  #forgetInBrowser(id: string): void {
    this.#unconfirmed.delete(id);
    this.#browser.delete(id);
  }

  #pathOf(id: string): string {
    return join(this.folder, `${id}.json`);
  }

  async #read(id: string): Promise<Draft | undefined> {
    const path = this.#pathOf(id);
    // Its window may have saved the document since the folder was listed.
    const bytes = await this.#files.read(path).catch(() => undefined);
    try {
      const draft = bytes && parseDraft(new TextDecoder().decode(bytes));
      return draft && { ...draft, id };
    } catch (error) {
      await this.#files.rename(path, `${path}.damaged`);
      this.#report(
        new Error(`Unsaved text could not be recovered (${messageOf(error)}). It was set aside as ${path}.damaged.`),
      );
      return undefined;
    }
  }
}
