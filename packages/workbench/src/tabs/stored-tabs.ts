import type { Host, Setting } from '@shoal/core';

/** A viewer tab as the session keeps it. */
export interface StoredTab {
  readonly viewer: string;
  readonly path?: string | undefined;
  readonly name: string;
  readonly state?: unknown;
  readonly modified: boolean;
  readonly active: boolean;
  /** Its place among all tabs, documents included. */
  readonly index: number;
}

/** A tab whose state is longer than this, as JSON, is not kept: all of `state.json` is read at each start. */
export const longestState = 2_000_000;

const isTab = (tab: Partial<StoredTab> | null): boolean =>
  typeof tab?.viewer === 'string' &&
  typeof tab.name === 'string' &&
  typeof tab.index === 'number' &&
  (tab.path === undefined || typeof tab.path === 'string');

/** The viewer tabs of the last visit to the same folders. */
export const storedTabsOf = ({ folders }: Host): Setting<{ readonly version: 1; readonly tabs: StoredTab[] }> => ({
  id: `workbench.viewerTabs:${folders.join(':')}`,
  default: { version: 1, tabs: [] },
  accepts(value) {
    const { version, tabs } = (value ?? {}) as { version?: unknown; tabs?: unknown };
    return version === 1 && Array.isArray(tabs) && tabs.every(isTab);
  },
});
