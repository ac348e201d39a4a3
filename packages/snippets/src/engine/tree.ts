import type { SnippetBranch, SnippetEntry, SnippetLibrary } from './model.js';
import { meaningOf } from './file/write-library.js';

/** An entry, and where it stands. */
export interface Located {
  /** Made of the titles that lead here, so it outlasts a reload and other windows' edits elsewhere in the tree. */
  readonly id: string;
  readonly entry: SnippetEntry;
  readonly parent: Located | undefined;
  readonly index: number;
  readonly titles: readonly string[];
}

/** A gap between the entries of a branch, or of the top level. Without `index`, the one behind them all. */
export interface Slot {
  readonly parent: Located | undefined;
  readonly index?: number;
}

/** The branch that takes what is added at an entry: the entry itself, or the one around it. */
export const branchAt = (target: Located | undefined): Located | undefined =>
  target?.entry.kind === 'branch' ? target : target?.parent;

const indexes = new WeakMap<SnippetLibrary, ReadonlyMap<string, Located>>();

/** Every entry by its id, in the order of an unfolded tree. */
export function indexOf(library: SnippetLibrary): ReadonlyMap<string, Located> {
  const known = indexes.get(library);
  if (known) return known;
  const all = new Map<string, Located>();
  (function visit({ entries }: SnippetLibrary, parent: Located | undefined): void {
    const counts = new Map<string, number>();
    entries.forEach((entry, index) => {
      const count = (counts.get(entry.title) ?? 0) + 1;
      counts.set(entry.title, count);
      const id = `${parent?.id ?? ''}/${entry.title.replace(/[\\/#]/g, '\\$&')}${count > 1 ? `#${count}` : ''}`;
      const located = { id, entry, parent, index, titles: [...(parent?.titles ?? []), entry.title] };
      all.set(id, located);
      if (entry.kind === 'branch') visit(entry, located);
    });
  })(library, undefined);
  indexes.set(library, all);
  return all;
}

export const isWithin = (inner: Located | undefined, outer: Located): boolean =>
  inner !== undefined && (inner.id === outer.id || isWithin(inner.parent, outer));

export const entriesUnder = (library: SnippetLibrary, parent: Located | undefined): readonly SnippetEntry[] =>
  parent ? (parent.entry as SnippetBranch).entries : library.entries;

/** Changes one branch, or the top level, and makes anew the branches that lead to it. */
export function changeBranch(
  library: SnippetLibrary,
  branch: Located | undefined,
  change: (old: SnippetLibrary) => Partial<SnippetLibrary>,
): SnippetLibrary {
  if (!branch) return { ...library, ...change(library) };
  return changeBranch(library, branch.parent, ({ entries }) => {
    const old = entries[branch.index] as SnippetBranch;
    return { entries: entries.with(branch.index, { ...old, ...change(old) }) };
  });
}

export const insertEntry = (library: SnippetLibrary, { parent, index }: Slot, entry: SnippetEntry): SnippetLibrary =>
  changeBranch(library, parent, ({ entries }) => ({ entries: entries.toSpliced(index ?? Infinity, 0, entry) }));

export const replaceEntry = (library: SnippetLibrary, { parent, index }: Located, by: SnippetEntry): SnippetLibrary =>
  changeBranch(library, parent, ({ entries }) => ({ entries: entries.with(index, by) }));

export const removeEntry = (library: SnippetLibrary, { parent, index }: Located): SnippetLibrary =>
  changeBranch(library, parent, ({ entries }) => ({ entries: entries.toSpliced(index, 1) }));

/** A branch cannot move into itself. */
export function moveEntry(library: SnippetLibrary, moved: Located, slot: Slot): SnippetLibrary {
  if (isWithin(slot.parent, moved)) return library;
  // A stand-in keeps the indexes of the slot true while the entry is in the air.
  const standIn: SnippetBranch = { kind: 'branch', title: '', entries: [] };
  const doubled = insertEntry(replaceEntry(library, moved, standIn), slot, moved.entry);
  return removeEntry(doubled, locate(doubled, standIn)!);
}

export const locate = (library: SnippetLibrary, entry: SnippetEntry): Located | undefined =>
  [...indexOf(library).values()].find((located) => located.entry === entry);

export const absorbing = (base: SnippetLibrary, { origin }: SnippetLibrary): Pick<SnippetLibrary, 'absorbed'> => ({
  absorbed: [...(base.absorbed ?? []), ...(origin ? [origin] : [])],
});

/** Adds to `base` the snippets of `extra` that it lacks. Branches of one title become one. */
export function mergeLibraries<Base extends SnippetLibrary>(base: Base, extra: SnippetLibrary): Base {
  const keyOf = (entry: SnippetEntry): string => (entry.kind === 'branch' ? `/${entry.title}` : meaningOf(entry));
  const entries = [...base.entries];
  const unmatched = new Map<string, number[]>();
  entries.map(keyOf).forEach((key, index) => unmatched.set(key, [...(unmatched.get(key) ?? []), index]));
  for (const entry of extra.entries) {
    const index = unmatched.get(keyOf(entry))?.shift();
    if (index === undefined) entries.push(entry);
    else if (entry.kind === 'branch') entries[index] = mergeLibraries(entries[index] as SnippetBranch, entry);
  }
  return { ...base, entries, ...absorbing(base, extra) };
}

export const countSnippets = ({ entries }: SnippetLibrary): number =>
  entries.reduce((count, entry) => count + (entry.kind === 'branch' ? countSnippets(entry) : 1), 0);
