import { createEmitter, messageOf, type Contributions, type Emitter, type Files, type Host } from '@shoal/core';
import { basename } from '@shoal/text/paths';
import { findLibraries, startLibraryThread } from './library-files.js';
import type { ReferenceGroup } from '../engine/model.js';
import { ancestorsOf, entryNamed, narrow, outlineOf, type Located } from '../engine/outline.js';
import type { ReferenceSource } from './sources.js';
import type { Lookup } from '../engine/word-at.js';

export interface BrowserServices {
  readonly files: Files;
  readonly host: Host;
  readonly contributed: Contributions<ReferenceSource>;
  /** The name of the file being edited. */
  fileName(): string;
  onFault(message: string): void;
}

/** A visible line of the tree. */
export interface Row {
  readonly id: string;
  readonly label: string;
  readonly depth: number;
  readonly expanded: boolean | undefined;
  readonly detail: string | undefined;
  readonly located: Located;
}

/** A source, and as much of it as is loaded: at first, only its title. */
interface Shelf {
  readonly source: ReferenceSource;
  outline: readonly Located[];
  status?: 'loading…' | 'broken' | undefined;
  loaded?: Promise<void>;
}

/** What the panel shows, without the drawing: the references, the search, and what is unfolded and selected. */
export class ReferenceBrowser {
  readonly changes: Emitter = createEmitter();
  rows: readonly Row[] = [];
  query = '';
  selectedId: string | undefined;
  readonly #services: BrowserServices;
  readonly #thread = startLibraryThread();
  #shelves: Shelf[] = [];
  #libraries: readonly ReferenceSource[] = [];
  #scanned: Promise<void> | undefined;
  #isDisposed = false;
  readonly #unfolded = new Set<string>();
  /** The groups that the user turned the other way during this search. */
  readonly #flipped = new Set<string>();

  constructor(services: BrowserServices) {
    this.#services = services;
    this.syncSources();
  }

  get selected(): Located | undefined {
    return this.rows.find(({ id }) => id === this.selectedId)?.located;
  }

  /** Whether a search may still find more. */
  get isLoading(): boolean {
    return this.#shelves.some(({ loaded, status }) => !loaded || status === 'loading…');
  }

  #read(source: ReferenceSource): Promise<ReferenceGroup> {
    const { contributed } = this.#services;
    if (contributed.ownerOf(source) === undefined) return source.load();
    const expectation = { what: 'A reference', shape: { children: [{ name: 'string' }] }, timeLimit: 30_000 };
    return contributed.request(source, () => source.load(), expectation);
  }

  /** Takes in the plugins' references as they are now. */
  syncSources(): void {
    this.#shelves = [...this.#services.contributed.items, ...this.#libraries].map(
      (source) =>
        this.#shelves.find((shelf) => shelf.source === source) ?? {
          source,
          outline: outlineOf(source.id, { kind: 'group', name: source.title, children: [] }),
        },
    );
    for (const shelf of this.#shelves) {
      if (this.query || this.#unfolded.has(shelf.source.id)) void this.#load(shelf);
    }
    this.#redraw();
  }

  /** Looks for library files, and reads again those that are in use. */
  rescan(): Promise<void> {
    return (this.#scanned = (async () => {
      await this.#scanned;
      this.#libraries = await findLibraries(this.#services, this.#thread, (message) => this.#report(message));
      this.#shelves = this.#shelves.filter(({ status }) => status !== 'broken');
      this.syncSources();
    })());
  }

  async select(id: string): Promise<void> {
    this.selectedId = id;
    this.changes.emit();
    const shelf = this.#shelves.find(({ source }) => source.id === id);
    if (shelf) await this.#load(shelf);
  }

  async toggle(id: string): Promise<void> {
    const ids = this.query.trim() ? this.#flipped : this.#unfolded;
    if (!ids.delete(id)) ids.add(id);
    this.#redraw();
    await this.select(id);
  }

  /** Narrows the tree, loading every reference, and selects the best match. */
  async search(query: string): Promise<void> {
    const wasSelected = this.selected;
    this.query = query;
    this.#flipped.clear();
    const name = query.trim();
    if (!name) return wasSelected ? this.#reveal(wasSelected) : this.#redraw();
    this.selectedId = undefined;
    this.#redraw();
    for (const shelf of this.#byLikelihood()) {
      await this.#load(shelf);
      if (this.query !== query) return;
      this.selectedId ??= entryNamed(shelf.outline, name)?.id;
    }
    const leaves = this.rows.filter(({ expanded }) => expanded === undefined);
    this.selectedId ??= (leaves.find(({ located }) => located.key.startsWith(name.toLowerCase())) ?? leaves[0])?.id;
    this.changes.emit();
  }

  /** Selects the entry of a word in the text or, if it has none, searches for the word. `firstId` is where to look first. */
  async lookUp({ word, names, kind }: Lookup, firstId?: string): Promise<void> {
    await this.#scanned;
    for (const wantedKind of new Set([kind, undefined])) {
      for (const shelf of this.#byLikelihood(firstId)) {
        await this.#load(shelf);
        const found =
          names.map((name) => entryNamed(shelf.outline, name, wantedKind)).find(Boolean) ??
          (this.#suitsFile(shelf)
            ? shelf.outline.find(({ key }) => key.endsWith(`.${word.toLowerCase()}`))
            : undefined);
        if (found) return this.#reveal(found);
      }
    }
    await this.search(word);
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#thread.stop();
  }

  #report(message: string): void {
    if (!this.#isDisposed) this.#services.onFault(message);
  }

  #suitsFile({ source }: Shelf): boolean {
    const name = this.#services.fileName().toLowerCase();
    return source.extensions?.some((extension) => name.endsWith(extension)) ?? false;
  }

  #byLikelihood(firstId?: string): Shelf[] {
    const likelihood = (shelf: Shelf): number => (shelf.source.id === firstId ? 2 : Number(this.#suitsFile(shelf)));
    return this.#shelves.toSorted((a, b) => likelihood(b) - likelihood(a));
  }

  #load(shelf: Shelf): Promise<void> {
    return (shelf.loaded ??= (async () => {
      const { source } = shelf;
      shelf.status = 'loading…';
      this.#redraw();
      try {
        shelf.outline = outlineOf(source.id, { ...(await this.#read(source)), name: source.title });
        shelf.status = undefined;
      } catch (error) {
        shelf.status = 'broken';
        this.#report(`${source.title}: ${messageOf(error)}`);
      }
      this.#redraw();
    })());
  }

  #reveal(located: Located): void {
    this.query = '';
    this.selectedId = located.id;
    for (const { id } of ancestorsOf(located)) this.#unfolded.add(id);
    this.#redraw();
  }

  #redraw(): void {
    const query = this.query.trim();
    const rows: Row[] = [];
    for (const { source, outline, status } of this.#shelves) {
      const isNamesake = this.#shelves.find((shelf) => shelf.source.title === source.title)!.source !== source;
      const detail = status ?? (isNamesake ? basename(source.id) : undefined);
      const found = query ? narrow(outline, query) : undefined;
      let foldedAt = Infinity;
      for (const located of found?.kept ?? outline) {
        const { id, node, depth } = located;
        if (depth > foldedAt) continue;
        const isOpen = (): boolean =>
          found ? found.unfolded.has(located) !== this.#flipped.has(id) : this.#unfolded.has(id);
        const expanded = node.kind === 'group' ? isOpen() : undefined;
        foldedAt = expanded === false ? depth : Infinity;
        rows.push({ id, label: node.name, depth, expanded, detail: depth === 0 ? detail : undefined, located });
      }
    }
    this.rows = rows;
    this.changes.emit();
  }
}
