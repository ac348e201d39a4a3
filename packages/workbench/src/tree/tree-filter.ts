import type { Dispose, Files, FolderEntry } from '@shoal/core';
import { basename, dirname } from '@shoal/text/paths';
import { sortEntries } from '@shoal/ui';
import { FileIndex, type Listing } from '../finding/file-index.js';
import { fold } from '../finding/match-paths.js';
import type { FolderTree } from './folder-tree.js';

const mostMatches = 2000;

/** Whether a name holds a word. With a `*` the word is a pattern for the whole name. */
function testOf(word: string): (name: string) => boolean {
  if (!word.includes('*')) return (name) => name.includes(word);
  const [first, ...middle] = word.split('*');
  const last = middle.pop()!;
  return (name) => {
    let at = first!.length;
    for (const part of middle) {
      const found = name.indexOf(part, at);
      if (found < 0) return false;
      at = found + part.length;
    }
    return name.startsWith(first!) && name.endsWith(last) && at <= name.length - last.length;
  };
}

type Match = FolderEntry & { readonly path: string };

function matchesIn({ files, folders }: Listing, query: string, tree: FolderTree): Match[] {
  const tests = fold(query).trim().split(/\s+/).map(testOf);
  const matches: Match[] = [];
  for (const [kind, paths] of [
    ['folder', folders],
    ['file', files],
  ] as const) {
    for (const path of paths) {
      const name = path.slice(path.lastIndexOf('/') + 1);
      const folded = fold(name);
      if (!tests.every((test) => test(folded)) || tree.hides(path)) continue;
      if (matches.push({ path, name, kind }) > mostMatches) return matches;
    }
  }
  return matches;
}

/** Narrows a tree to the names that fit a query, in open and closed folders alike. */
export class TreeFilter {
  readonly #tree: FolderTree;
  readonly #index: FileIndex;
  readonly #onNote: (note: string) => void;
  readonly #stops: readonly Dispose[];
  #query = '';

  /** `onNote` is told what the user should know about the result, which is mostly nothing. */
  constructor(tree: FolderTree, files: Files, onNote: (note: string) => void, report: (error: unknown) => void) {
    this.#tree = tree;
    this.#onNote = onNote;
    this.#index = new FileIndex(files, tree.roots, report);
    this.#stops = [
      tree.listings.subscribe(() => this.#index.refresh()),
      this.#index.changes.subscribe(() => void this.set(this.#query).catch(report)),
    ];
  }

  async set(query: string): Promise<void> {
    const tree = this.#tree;
    this.#query = query;
    if (query.trim() === '') {
      this.#onNote('');
      return tree.narrow(undefined);
    }
    this.#onNote('Searching…');
    const matches = await this.#index.find((listing) =>
      this.#query === query ? matchesIn(listing, query, tree) : undefined,
    );
    if (this.#query !== query) return;

    const entries = new Map(tree.roots.map((root) => [root, new Map<string, FolderEntry>()]));
    function add(path: string, entry: FolderEntry): void {
      const folder = dirname(path);
      if (!entries.has(folder)) {
        entries.set(folder, new Map());
        add(folder, { name: basename(folder), kind: 'folder' });
      }
      entries.get(folder)!.set(entry.name, entry);
    }
    for (const match of matches.slice(0, mostMatches)) add(match.path, match);
    tree.narrow(new Map([...entries].map(([folder, inside]) => [folder, sortEntries([...inside.values()])])));
    if (matches.length > mostMatches) this.#onNote('Only the first 2,000 matches are shown.');
    else this.#onNote(matches.length === 0 ? 'No name matches.' : '');
  }

  dispose(): void {
    for (const stop of this.#stops) stop();
    this.#query = '';
    this.#index.dispose();
    this.#tree.narrow(undefined);
  }
}
