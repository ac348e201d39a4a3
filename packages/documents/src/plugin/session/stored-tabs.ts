import type { Host, Setting, TextDocument } from '@shoal/core';

/** A file's tab. */
export interface StoredTab {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly active: boolean;
}

/** The tab of a document without a file. Its text comes back through recovery. */
export interface UntitledTab {
  readonly name: string;
  readonly active: boolean;
  /** Its place among all documents. */
  readonly index: number;
}

export type Tab = StoredTab | UntitledTab;

export const hasFile = (tab: Tab): tab is StoredTab => 'path' in tab;

export const isTabOf = (tab: Tab, { path, name }: TextDocument): boolean =>
  hasFile(tab) ? tab.path === path : path === undefined && tab.name === name;

const listOf = <Item>(id: string, key: string): Setting<readonly Item[]> => ({
  id,
  default: [],
  accepts: (value) =>
    Array.isArray(value) && value.every((tab: Record<string, unknown> | null) => typeof tab?.[key] === 'string'),
});

export const fileTabsOf = ({ folders }: Host): Setting<readonly StoredTab[]> =>
  listOf(`documents.tabs:${folders.join(':')}`, 'path');

export const untitledTabsOf = ({ folders }: Host): Setting<readonly UntitledTab[]> =>
  listOf(`documents.untitledTabs:${folders.join(':')}`, 'name');

export function tabOf(document: TextDocument, index: number, active: boolean): Tab {
  if (document.path === undefined) return { name: document.name, active, index };
  const { head } = document.state.selection.main;
  const { number, from } = document.state.doc.lineAt(head);
  return { path: document.path, line: number, column: head - from + 1, active };
}

// The saved state is shared by all windows on the same folders, and its last write may not outlive the page. So a window
// also notes its tabs in `sessionStorage`, which is its own and is written at once.

const keyOf = ({ settingsFolder, folders, initialFiles }: Host): string =>
  `shoal-tabs:1:${JSON.stringify([settingsFolder, folders, initialFiles])}`;

export function noteForReload(host: Host, tabs: readonly Tab[]): void {
  try {
    sessionStorage.setItem(keyOf(host), JSON.stringify(tabs));
  } catch {
    // The saved state will do.
  }
}

/** The tabs that this very window had, if it has just been reloaded. */
export function tabsBeforeReload(host: Host): Tab[] | undefined {
  try {
    const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    const noted = navigation?.type === 'reload' ? sessionStorage.getItem(keyOf(host)) : null;
    // A second editor of the same page must not take them too.
    sessionStorage.removeItem(keyOf(host));
    return noted === null ? undefined : (JSON.parse(noted) as Tab[]);
  } catch {
    return undefined;
  }
}
