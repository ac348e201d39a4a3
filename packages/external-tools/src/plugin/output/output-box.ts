import { createEmitter, type Emitter, type Subscribe, type TextDocument } from '@shoal/core';

export type Severity = 'error' | 'warning' | 'note';

export interface Place {
  /** A path, or for an untitled document its id. */
  readonly target: string;
  /** As shown. */
  readonly file: string;
  readonly line: number | undefined;
  readonly severity: Severity;
}

export interface Entry {
  readonly message: string;
  readonly place?: Place | undefined;
}

/** The output of one run. */
export interface Listing {
  readonly title: string;
  /** It only grows. */
  readonly entries: Entry[];
  /** The entries that have a place, by its target. */
  readonly placed: Map<string, Entry[]>;
  selected: number;
  /** Missing while the program runs. */
  ending?: { readonly text: string; readonly failed: boolean };
}

export const targetOf = (document: TextDocument): string => document.path ?? document.id;

/** What the output box shows: the listing that was begun last. */
export class OutputBox {
  readonly #changes: Emitter = createEmitter();
  readonly onChange: Subscribe = this.#changes.subscribe;
  listing: Listing | undefined;

  begin(title: string): Listing {
    this.listing = { title, entries: [], placed: new Map(), selected: -1 };
    this.#changes.emit();
    return this.listing;
  }

  add(listing: Listing, entries: readonly Entry[]): void {
    for (const entry of entries) {
      listing.entries.push(entry);
      const target = entry.place?.target;
      if (target === undefined) continue;
      if (!listing.placed.has(target)) listing.placed.set(target, []);
      listing.placed.get(target)!.push(entry);
    }
    this.#changes.emit();
  }

  end(listing: Listing, text: string, failed: boolean): void {
    listing.ending = { text, failed };
    this.#changes.emit();
  }

  clear(): void {
    this.listing = undefined;
    this.#changes.emit();
  }

  select(index: number): void {
    this.listing!.selected = index;
    this.#changes.emit();
  }

  /** Selects the next or previous entry that has a place, going round at the ends. */
  step(direction: 1 | -1): Place | undefined {
    const { entries = [], selected = -1 } = this.listing ?? {};
    const start = selected < 0 && direction < 0 ? 0 : selected;
    for (let count = 1; count <= entries.length; count++) {
      const index = (start + direction * count + entries.length) % entries.length;
      const { place } = entries[index]!;
      if (!place) continue;
      this.select(index);
      return place;
    }
    return undefined;
  }
}
