import type { CustomEntry, CustomMenu } from './entries.js';
import { lineOf } from './menu-file.js';

/** The entries of `all` that have no counterpart in `others`. Each counterpart serves once. */
function lacking(all: readonly CustomEntry[], others: readonly CustomEntry[]): CustomEntry[] {
  const counts = new Map<string, number>();
  for (const line of others.map(lineOf)) counts.set(line, (counts.get(line) ?? 0) + 1);
  return all.filter((entry) => {
    const line = lineOf(entry);
    const count = counts.get(line) ?? 0;
    counts.set(line, count - 1);
    return count <= 0;
  });
}

const withEntries = (menu: CustomMenu, added: readonly CustomEntry[]): CustomMenu =>
  added.length > 0 ? { ...menu, entries: [...menu.entries, ...added] } : menu;

/** Adds the entries whose path is not there yet. */
export function addMissingPaths(menu: CustomMenu, extra: CustomMenu): CustomMenu {
  const paths = new Set(menu.entries.map(({ path }) => path));
  return withEntries(
    menu,
    extra.entries.filter(({ path }) => !paths.has(path)),
  );
}

/** The menu without the entries that are just as `other` has them. */
export const withoutEntriesOf = (menu: CustomMenu, other: CustomMenu): CustomMenu => ({
  ...menu,
  entries: lacking(menu.entries, other.entries),
});

/** Does to `menu` what made `edited` out of `base`, so that what others changed in the meantime stays. */
export function replayEdits(
  menu: CustomMenu,
  base: readonly CustomEntry[],
  edited: readonly CustomEntry[],
): CustomMenu {
  const kept = lacking(menu.entries, lacking(base, edited));
  const added = lacking(lacking(edited, base), lacking(menu.entries, base));
  return kept.length === menu.entries.length ? withEntries(menu, added) : { ...menu, entries: [...kept, ...added] };
}
