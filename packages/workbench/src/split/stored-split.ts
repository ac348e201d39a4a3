import type { Host, Setting, SettingStore } from '@shoal/core';
import { isViewerTab, type Tab } from '../tabs/tab-order.js';
import type { Direction, Halves } from './halves.js';

interface StoredSplit {
  readonly version: 1;
  readonly direction: Direction;
  readonly share: number;
  /** An index into `halves`. */
  readonly focused: 0 | 1;
  /** The keys of each half's tabs, with the one in front last. */
  readonly halves: readonly (readonly string[])[];
}

const settingOf = ({ folders }: Host): Setting<StoredSplit | null> => ({
  id: `workbench.split:${folders.join(':')}`,
  default: null,
  accepts(value) {
    const { version, direction, share = 0, focused, halves } = (value ?? {}) as Partial<StoredSplit>;
    const hasHalves = Array.isArray(halves) && halves.length === 2 && halves.every(Array.isArray);
    const hasShape = (direction === 'row' || direction === 'column') && share > 0 && share < 100;
    return version === 1 && hasHalves && hasShape && (focused === 0 || focused === 1);
  },
});

const keyOf = (tab: Tab): string => (isViewerTab(tab) ? `${tab.viewer}:` : '') + (tab.path ?? tab.name);

/** Keeps a split for the next visit. Others restore the tabs, in their own time; each finds its half as it arrives. */
export class SplitMemory {
  readonly #halves: Halves;
  readonly #savedState: SettingStore;
  readonly #setting: Setting<StoredSplit | null>;
  readonly #stored: StoredSplit | null;
  /** The keys of the stored tabs that have not arrived. */
  readonly #awaited: Set<string>;
  #isStored: boolean;

  constructor(halves: Halves, savedState: SettingStore, host: Host) {
    this.#halves = halves;
    this.#savedState = savedState;
    this.#setting = settingOf(host);
    const stored = (this.#stored = savedState.get(this.#setting));
    this.#awaited = new Set(stored?.halves.flat());
    this.#isStored = stored !== null;
    if (!stored) return;
    halves.direction = stored.direction;
    halves.share = stored.share;
    halves.focused = halves.pair[stored.focused];
  }

  /** Puts a new tab where it was at the last visit, or else in the focused half. */
  place(tab: Tab): void {
    if (!this.#awaited.delete(keyOf(tab))) return this.#halves.add(tab);
    for (const half of this.#halves.pair) {
      const keys = this.#stored!.halves[half.id]!;
      const rank = keys.indexOf(keyOf(tab));
      if (rank < 0) continue;
      const behind = half.visited.findLastIndex((other) => keys.slice(0, rank).includes(keyOf(other)));
      half.visited = half.visited.toSpliced(behind + 1, 0, tab);
    }
  }

  save(): void {
    const { pair, focused, direction, share, isSplit } = this.#halves;
    if (isSplit) {
      const halves = pair.map(({ visited }) => visited.map(keyOf));
      void this.#savedState.set(this.#setting, {
        version: 1,
        direction,
        share,
        focused: focused === pair[0] ? 0 : 1,
        halves,
      });
    } else if (this.#isStored) void this.#savedState.reset(this.#setting);
    this.#isStored = isSplit;
  }
}
