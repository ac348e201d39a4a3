/** What both kinds of entry have. */
export interface MenuEntryBase {
  /** `/Menu/Submenu/Item`. `\/` is a slash in a title, `__` an underscore, and a single `_` is not shown. */
  readonly path: string;
  /** The labels of the values to ask for, from `%0` on. Without any, `%` is an ordinary character. */
  readonly variables: readonly string[];
  /** The line that it was read from, which is written again for as long as it says the same. */
  readonly line?: string | undefined;
}

/** Puts text before and after the cursor or selection. */
export interface InsertEntry extends MenuEntryBase {
  readonly kind: 'insert';
  readonly before: string;
  readonly after: string;
}

/** Replaces every match. In the replacement of a pattern, `\0` is the first group. */
export interface ReplaceEntry extends MenuEntryBase {
  readonly kind: 'replace';
  readonly search: string;
  readonly replacement: string;
  readonly scope: 'document' | 'cursor' | 'selection' | 'all';
  readonly matching: 'literal' | 'posix' | 'perl';
  readonly caseSensitive: boolean;
}

/** An item of the custom menu. */
export type CustomEntry = InsertEntry | ReplaceEntry;

/** What a `custom_menu` file holds. */
export interface CustomMenu {
  /** In Bluefish's order, which is the file's in reverse. */
  readonly entries: readonly CustomEntry[];
  /** Lines that are no entries. They are kept. */
  readonly otherLines?: readonly string[] | undefined;
}

export const maxVariables = 10;
/** As deep as the branches of a snippet library go. */
const maxMenus = 253;

/** The titles of the menus that lead to an entry, and last its own. */
export function titlesOf(path: string): string[] {
  return (path.match(/(?:\\\/|[^/])+/g) ?? []).map((part) => part.replace(/\\(\/)|_(.)/gs, '$1$2'));
}

export const depthProblem = (path: string): string | undefined =>
  titlesOf(path).length - 1 > maxMenus ? `its menus are nested more than ${maxMenus} deep` : undefined;

const collator = new Intl.Collator('en', { numeric: true });

/** Sorts entries as the bar shows them: alphabetically at each level, with the menu Replace last. */
export function sortEntries<Entry extends { readonly path: string }>(entries: readonly Entry[]): Entry[] {
  const isLast = (titles: readonly string[]): number => Number(titles[0] === 'Replace');
  function compare(a: readonly string[], b: readonly string[]): number {
    const level = a.findIndex((title, index) => title !== b[index]);
    if (level < 0) return a.length - b.length;
    return isLast(a) - isLast(b) || collator.compare(a[level]!.trim(), b[level]?.trim() ?? '');
  }
  return entries
    .map((entry) => ({ entry, titles: titlesOf(entry.path) }))
    .sort((a, b) => compare(a.titles, b.titles))
    .map(({ entry }) => entry);
}
