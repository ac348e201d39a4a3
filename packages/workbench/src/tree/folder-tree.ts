import { codeOf, createEmitter, type Dispose, type Emitter, type Files, type FolderEntry } from '@shoal/core';
import { basename, dirname, isWithin } from '@shoal/text/paths';
import { iconOfEntry, sortEntries, type TreeRow } from '@shoal/ui';
import { Selection, type SelectMode } from './selection.js';

interface OpenFolder {
  entries: readonly FolderEntry[];
  readonly stopWatching: Dispose;
}

/** What a filter leaves of each folder that holds a match. */
export type Narrowing = ReadonlyMap<string, readonly FolderEntry[]>;

const pathIn = (folder: string, name: string): string => (folder.endsWith('/') ? folder + name : `${folder}/${name}`);

/** The opened folders as rows, whose ids are paths. A folder is listed and watched while it is expanded. */
export class FolderTree {
  readonly changes: Emitter = createEmitter();
  /** Fires when a folder has been read again, or other names are hidden. */
  readonly listings: Emitter = createEmitter();
  readonly roots: readonly string[];
  readonly selection: Selection = new Selection();
  readonly #files: Files;
  readonly #report: (error: unknown) => void;
  readonly #open = new Map<string, OpenFolder>();
  #rows: TreeRow[] | undefined;
  #isHidden: (name: string) => boolean = () => false;
  /** What was last asked for by name is shown, hidden or not. */
  #revealed: readonly string[] = [];
  /** A filter has its own folds, and leaves those of the whole tree as they are. */
  #filter: { readonly entries: Narrowing; readonly folded: Set<string> } | undefined;

  constructor(files: Files, roots: readonly string[], report: (error: unknown) => void) {
    this.#files = files;
    this.roots = roots;
    this.#report = report;
  }

  get rows(): readonly TreeRow[] {
    if (this.#rows) return this.#rows;
    const rows: TreeRow[] = [];
    const add = (path: string, entry: FolderEntry, depth: number): void => {
      const children = this.#childrenOf(path);
      const expanded = entry.kind === 'folder' ? children !== undefined : undefined;
      rows.push({ id: path, label: entry.name, tooltip: path, icon: iconOfEntry(entry), depth, expanded });
      for (const child of children ?? []) {
        const inner = pathIn(path, child.name);
        if (!this.#isHidden(child.name) || this.#revealed.some((shown) => isWithin(shown, inner)))
          add(inner, child, depth + 1);
      }
    };
    for (const root of this.roots) add(root, { name: basename(root) || root, kind: 'folder' }, 0);
    return (this.#rows = rows);
  }

  /** The row at the cursor. */
  get selected(): string | undefined {
    return this.selection.cursor;
  }

  /** The selected rows that can be seen, but for the opened folders and for what lies in another of them. */
  get selectedPaths(): string[] {
    const paths: string[] = [];
    for (const { id, depth } of this.rows) {
      if (depth > 0 && this.selection.ids.has(id) && !(paths.length > 0 && isWithin(id, paths.at(-1)!))) paths.push(id);
    }
    return paths;
  }

  select(path: string, mode: SelectMode = 'only'): void {
    this.selection.pick(path, mode, this.rows);
    this.changes.emit();
  }

  deselect(): void {
    this.selection.set([]);
    this.changes.emit();
  }

  selectAll(): void {
    this.selection.ids = new Set(this.rows.filter(({ depth }) => depth > 0).map(({ id }) => id));
    this.changes.emit();
  }

  hide(isHidden: (name: string) => boolean): void {
    this.#isHidden = isHidden;
    this.#revealed = [];
    this.#changed();
    this.listings.emit();
  }

  /** Whether a path is hidden, by its own name or that of a folder above it. */
  hides(path: string): boolean {
    const root = this.roots.find((folder) => isWithin(path, folder)) ?? '';
    return path.slice(root.length).split('/').some(this.#isHidden);
  }

  /** Shows only the given entries or, without any, the whole tree again. */
  narrow(entries: Narrowing | undefined): void {
    this.#filter = entries && { entries, folded: new Set() };
    this.#changed();
  }

  toggle(folder: string): void {
    if (this.#filter?.entries.has(folder)) {
      if (!this.#filter.folded.delete(folder)) this.#filter.folded.add(folder);
      this.#changed();
    } else if (this.#open.has(folder)) this.collapse(folder);
    else void this.expand(folder);
  }

  async expand(folder: string): Promise<void> {
    if (!this.#open.has(folder)) {
      this.#open.set(folder, { entries: [], stopWatching: this.#files.watch(folder, () => void this.#list(folder)) });
    }
    await this.#list(folder);
  }

  /** Expands the folders above some paths, and selects them. */
  async reveal(...paths: string[]): Promise<void> {
    const above = new Set<string>();
    for (const path of paths) {
      const root = this.roots.find((folder) => path.startsWith(pathIn(folder, '')));
      for (let folder = path; root !== undefined && folder !== root;) above.add((folder = dirname(folder)));
    }
    await Promise.all([...above].map((folder) => this.expand(folder)));
    this.#revealed = paths;
    this.selection.set(paths);
    this.#changed();
  }

  collapse(folder: string): void {
    for (const [path, { stopWatching }] of this.#open) {
      if (path !== folder && !path.startsWith(pathIn(folder, ''))) continue;
      stopWatching();
      this.#open.delete(path);
    }
    this.#changed();
  }

  async refresh(): Promise<void> {
    await Promise.all([...this.#open.keys()].map((folder) => this.#list(folder)));
  }

  #childrenOf(folder: string): readonly FolderEntry[] | undefined {
    const matches = this.#filter?.entries.get(folder);
    if (matches) return this.#filter!.folded.has(folder) ? undefined : matches;
    return this.#open.get(folder)?.entries;
  }

  async #list(folder: string): Promise<void> {
    try {
      const entries = sortEntries(await this.#files.list(folder));
      const open = this.#open.get(folder);
      if (open) open.entries = entries;
      this.#changed();
      this.listings.emit();
    } catch (error) {
      if (codeOf(error) === 'EOFFLINE') return;
      if (codeOf(error) !== 'ENOENT') this.#report(error);
      this.collapse(folder);
    }
  }

  #changed(): void {
    this.#rows = undefined;
    this.changes.emit();
  }
}
