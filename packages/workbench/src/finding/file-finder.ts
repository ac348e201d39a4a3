import type { OpenOptions, PickItem } from '@shoal/core';
import { basename, dirname, isWithin } from '@shoal/text/paths';
import type { FileIndex, Listing } from './file-index.js';
import { fold, matchPaths } from './match-paths.js';

export { FileIndex } from './file-index.js';

export interface FoundFile extends PickItem {
  readonly path: string;
  readonly place?: OpenOptions;
}

const mostShown = 50;

/** Finds the files of an index by a few letters of their paths. */
export class FileFinder {
  readonly index: FileIndex;
  readonly #roots: readonly string[];
  readonly #folded = new WeakMap<Listing, string[]>();
  #query = '';

  constructor(index: FileIndex, roots: readonly string[]) {
    this.index = index;
    this.#roots = roots;
  }

  /** A query may end in `:LINE` or `:LINE:COLUMN`. An empty one gives the `open` files, if there are any. */
  async find(query: string, open: readonly string[]): Promise<FoundFile[]> {
    this.#query = query;
    const [suffix = '', line, column] = /:(\d*)(?::(\d*))?$/.exec(query) ?? [];
    const words = query.slice(0, query.length - suffix.length).trim();
    const place = { line: Number(line) || undefined, column: Number(column) || undefined };
    const search = (listing: Listing): string[] | undefined =>
      this.#query === query
        ? matchPaths(this.#foldedOf(listing), words, mostShown).map((index) => listing.files[index]!)
        : undefined;
    const paths = words === '' && open.length > 0 ? open : await this.index.find(search);
    return paths.map((path) => {
      const title = basename(path);
      return { path, place, title, detail: this.#shortOf(path).slice(0, -title.length - 1) };
    });
  }

  /** A path from its opened folder. With several of those, it begins with that folder's name. */
  #shortOf(path: string): string {
    const root = this.#roots.find((folder) => isWithin(path, folder));
    if (root === undefined) return path;
    const start = this.#roots.length > 1 ? dirname(root) : root;
    return path.slice(start.length + (start.endsWith('/') ? 0 : 1));
  }

  #foldedOf(listing: Listing): string[] {
    let folded = this.#folded.get(listing);
    if (!folded) this.#folded.set(listing, (folded = listing.files.map((path) => fold(this.#shortOf(path)))));
    return folded;
  }
}
