import { codeOf, createEmitter, type Dispose, type Emitter, type Files, type FolderEntry } from '@shoal/core';
import { basename, dirname } from '@shoal/text/paths';
import { iconOfEntry, sortEntries, type TreeRow } from '@shoal/ui';

interface OpenFolder {
  entries: readonly FolderEntry[];
  readonly stopWatching: Dispose;
}

const pathIn = (folder: string, name: string): string => (folder.endsWith('/') ? folder + name : `${folder}/${name}`);

/** The opened folders as rows, whose ids are paths. A folder is listed and watched while it is expanded. */
export class FolderTree {
  readonly changes: Emitter = createEmitter();
  readonly roots: readonly string[];
  selected: string | undefined;
  readonly #files: Files;
  readonly #report: (error: unknown) => void;
  readonly #open = new Map<string, OpenFolder>();
  #rows: TreeRow[] | undefined;

  constructor(files: Files, roots: readonly string[], report: (error: unknown) => void) {
    this.#files = files;
    this.roots = roots;
    this.#report = report;
  }

  get rows(): readonly TreeRow[] {
    if (this.#rows) return this.#rows;
    const rows: TreeRow[] = [];
    const add = (path: string, entry: FolderEntry, depth: number): void => {
      const open = this.#open.get(path);
      const expanded = entry.kind === 'folder' ? open !== undefined : undefined;
      rows.push({ id: path, label: entry.name, tooltip: path, icon: iconOfEntry(entry), depth, expanded });
      for (const child of open?.entries ?? []) add(pathIn(path, child.name), child, depth + 1);
    };
    for (const root of this.roots) add(root, { name: basename(root) || root, kind: 'folder' }, 0);
    return (this.#rows = rows);
  }

  select(path: string | undefined): void {
    this.selected = path;
    this.changes.emit();
  }

  async expand(folder: string): Promise<void> {
    if (!this.#open.has(folder)) {
      this.#open.set(folder, { entries: [], stopWatching: this.#files.watch(folder, () => void this.#list(folder)) });
    }
    await this.#list(folder);
  }

  /** Expands the folders above a path, and selects it. */
  async reveal(path: string): Promise<void> {
    const root = this.roots.find((folder) => path.startsWith(pathIn(folder, '')));
    const above: string[] = [];
    for (let folder = path; root !== undefined && folder !== root;) above.push((folder = dirname(folder)));
    await Promise.all(above.map((folder) => this.expand(folder)));
    this.select(path);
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

  async #list(folder: string): Promise<void> {
    try {
      const entries = sortEntries(await this.#files.list(folder));
      const open = this.#open.get(folder);
      if (open) open.entries = entries;
      this.#changed();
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
