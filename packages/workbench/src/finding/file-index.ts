import { createEmitter, type Emitter, type Files } from '@shoal/core';
import { listFiles, type WalkOptions } from '@shoal/text/folders';

/** The paths of all that is in the opened folders. */
export interface Listing {
  readonly files: readonly string[];
  readonly folders: readonly string[];
}

/** One way to walk the folders, with its last result. */
interface Walk {
  readonly includeIgnored: boolean;
  listing?: Listing;
  running?: Promise<void> | undefined;
  isStale: boolean;
}

/** A first walk that takes longer than this gives what it has found so far. */
const firstPause = 250;

const isSame = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((path, index) => path === b[index]);

/** The files of the opened folders. An old listing goes on answering while a new one is read. */
export class FileIndex {
  /** Fires when there is a new listing, or more of a first one. */
  readonly changes: Emitter = createEmitter();
  readonly #files: Files;
  readonly #roots: readonly string[];
  readonly #report: (error: unknown) => void;
  readonly #life = new AbortController();
  readonly #walks: readonly Walk[] = [false, true].map((includeIgnored) => ({ includeIgnored, isStale: true }));

  constructor(files: Files, roots: readonly string[], report: (error: unknown) => void) {
    this.#files = files;
    this.#roots = roots;
    this.#report = report;
  }

  /** Reads the folders again. What `.gitignore` names is only read when it is next needed. */
  refresh(): void {
    for (const walk of this.#walks) walk.isStale = true;
    void this.#update(this.#walks[0]!);
  }

  /**
   * Searches the files that `.gitignore` leaves and, if that finds nothing, all files. `search` gives `undefined` once
   * its result is no longer wanted.
   */
  async find<Found>(search: (listing: Listing) => Found[] | undefined): Promise<Found[]> {
    for (const walk of this.#walks) {
      const [old, updating] = [walk.listing, this.#update(walk)];
      let found = old ? search(old) : [];
      if (found?.length === 0) {
        // The file may be newer than the listing.
        await updating;
        if (walk.listing && walk.listing !== old) found = search(walk.listing);
      }
      if (found?.length !== 0) return found ?? [];
    }
    return [];
  }

  dispose(): void {
    this.#life.abort();
  }

  #update(walk: Walk): Promise<void> | undefined {
    if (walk.isStale) walk.running ??= this.#read(walk).finally(() => (walk.running = undefined));
    return walk.running;
  }

  async #read(walk: Walk): Promise<void> {
    const { signal } = this.#life;
    while (walk.isStale && !signal.aborted) {
      walk.isStale = false;
      const [files, folders]: [string[], string[]] = [[], []];
      let timer: ReturnType<typeof setTimeout> | undefined;
      // Each part is searched from its start, so the pauses grow.
      const showPart = (pause: number): void => {
        timer = setTimeout(() => {
          showPart(2 * pause);
          this.#publish(walk, { files: [...files], folders: [...folders] });
        }, pause);
      };
      if (!walk.listing) showPart(firstPause);
      const options: WalkOptions = {
        includeIgnored: walk.includeIgnored,
        signal,
        onFile: (path) => files.push(path),
        skip: (path, kind) => (kind === 'folder' && folders.push(path), false),
      };
      const onError = (error: unknown): string[] => {
        if (!signal.aborted) this.#report(error);
        return [];
      };
      const lists = await Promise.all(this.#roots.map((root) => listFiles(this.#files, root, options).catch(onError)));
      clearTimeout(timer);
      this.#publish(walk, { files: lists.flat(), folders: folders.sort() });
    }
  }

  #publish(walk: Walk, listing: Listing): void {
    const old = walk.listing;
    if (this.#life.signal.aborted) return;
    if (old && isSame(old.files, listing.files) && isSame(old.folders, listing.folders)) return;
    walk.listing = listing;
    this.changes.emit();
  }
}
