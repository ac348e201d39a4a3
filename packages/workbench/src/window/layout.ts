import type { Contributions, Panel, Setting, SettingStore } from '@shoal/core';

/** The places that show one panel at a time. */
export type Dock = Exclude<Panel['location'], 'top'>;

interface StoredLayout {
  /** The panel that each dock shows, or `null`. A side that was never touched shows its first. */
  readonly shown?: Partial<Record<Dock, string | null>>;
  readonly sizes?: Partial<Record<Dock, number>>;
  readonly hiddenBars?: readonly string[];
}

const storedLayout: Setting<StoredLayout> = {
  id: 'workbench.layout',
  default: {},
  accepts: (value) =>
    typeof value === 'object' && value !== null && Array.isArray((value as StoredLayout).hiddenBars ?? []),
};

const defaultSizes: Record<Dock, number> = { side: 250, right: 400, bottom: 200 };

/** Which panels are shown, and how large. Each window has its own; the last change is what the next one starts with. */
export class Layout {
  readonly #panels: Contributions<Panel>;
  readonly #savedState: SettingStore;
  readonly #changed: () => void;
  #state: StoredLayout;

  constructor(panels: Contributions<Panel>, savedState: SettingStore, changed: () => void) {
    this.#panels = panels;
    this.#savedState = savedState;
    this.#changed = changed;
    this.#state = savedState.get(storedLayout);
  }

  panelsAt(location: Panel['location']): Panel[] {
    return this.#panels.items.filter((panel) => panel.location === location);
  }

  shownAt(dock: Dock): Panel | undefined {
    const id = this.#state.shown?.[dock];
    return this.panelsAt(dock).find((panel) => panel.id === id || (id === undefined && dock === 'side'));
  }

  isVisible(id: string): boolean {
    const panel = this.#panels.items.find((other) => other.id === id);
    if (!panel) return false;
    return panel.location === 'top' ? !this.#state.hiddenBars?.includes(id) : this.shownAt(panel.location) === panel;
  }

  setVisible(id: string, visible: boolean): void {
    const location = this.#panels.items.find((panel) => panel.id === id)?.location;
    if (!location || this.isVisible(id) === visible) return;
    const { shown, hiddenBars = [] } = this.#state;
    if (location !== 'top') this.#update({ shown: { ...shown, [location]: visible ? id : null } });
    else this.#update({ hiddenBars: visible ? hiddenBars.filter((other) => other !== id) : [...hiddenBars, id] });
  }

  sizeOf(dock: Dock): number {
    return this.#state.sizes?.[dock] ?? defaultSizes[dock];
  }

  resize(dock: Dock, size: number): void {
    this.#update({ sizes: { ...this.#state.sizes, [dock]: Math.round(size) } });
  }

  #update(change: StoredLayout): void {
    this.#state = { ...this.#state, ...change };
    void this.#savedState.set(storedLayout, this.#state);
    this.#changed();
  }
}
