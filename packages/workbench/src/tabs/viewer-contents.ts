import {
  messageOf,
  viewers,
  type Contributions,
  type PluginContext,
  type Viewer,
  type ViewerContent,
  type ViewerTab,
} from '@shoal/core';

interface Entry {
  readonly viewer: Viewer;
  readonly loading: Promise<ViewerContent>;
  content?: ViewerContent;
}

/** What the viewers have made for their tabs. Every call into a viewer goes through here, and is distrusted. */
export class ViewerContents {
  readonly #viewers: Contributions<Viewer>;
  readonly #entries = new Map<ViewerTab, Entry>();
  readonly #changed: () => void;

  constructor({ contributions, onDispose }: PluginContext, changed: () => void) {
    this.#viewers = contributions(viewers);
    this.#changed = changed;
    // The tab of a viewer that is turned off stays, with its state, and is filled again when the viewer is back.
    this.#viewers.onChange(() => {
      for (const [tab, { viewer }] of this.#entries) if (viewer !== this.viewerOf(tab.viewer)) this.release(tab);
      changed();
    });
    onDispose(() => [...this.#entries.keys()].forEach((tab) => this.release(tab)));
  }

  viewerOf(id: string): Viewer | undefined {
    return this.#viewers.items.find((viewer) => viewer.id === id);
  }

  forFile(path: string): Viewer[] {
    const name = path.toLowerCase();
    const fits = (viewer: Viewer): boolean | undefined =>
      viewer.extensions?.some((ending) => name.endsWith(ending.toLowerCase()));
    return this.#viewers.items.filter((viewer) => this.#viewers.call(viewer, () => fits(viewer), { what: 'A viewer' }));
  }

  canSave(tab: ViewerTab): boolean {
    return this.#entries.get(tab)?.content?.save !== undefined;
  }

  async get(tab: ViewerTab): Promise<ViewerContent> {
    const known = this.#entries.get(tab);
    if (known) return known.loading;
    const viewer = this.viewerOf(tab.viewer);
    if (!viewer) throw new Error(`${tab.name} needs the viewer "${tab.viewer}", whose plugin is missing or turned off`);

    const open = async (): Promise<ViewerContent> => {
      const content = await viewer.open(tab);
      if (typeof content?.render !== 'function') throw new Error('its viewer gave nothing with a "render" function');
      // The tab may have closed meanwhile, or have given up waiting.
      if (this.#entries.get(tab) !== entry) content.dispose?.();
      else entry.content = content;
      this.#changed();
      return content;
    };
    const entry: Entry = { viewer, loading: this.#call(viewer, `open ${tab.name}`, open) };
    this.#entries.set(tab, entry);
    // After a failure, the next look at the tab tries again.
    entry.loading.catch(() => this.#entries.get(tab) === entry && this.#entries.delete(tab));
    return entry.loading;
  }

  async save(tab: ViewerTab): Promise<void> {
    const content = await this.get(tab);
    await this.#call(this.viewerOf(tab.viewer)!, `save ${tab.name}`, async () => {
      if (!content.save) throw new Error('its viewer has no way to save');
      await content.save();
    });
  }

  release(tab: ViewerTab): void {
    const entry = this.#entries.get(tab);
    this.#entries.delete(tab);
    if (entry) this.#viewers.call(entry.viewer, () => entry.content?.dispose?.(), { what: 'A viewer' });
  }

  /** Waits for a viewer until the time limit. A failure is thrown, with the plugin's name, to whoever asked. */
  async #call<Result>(viewer: Viewer, deed: string, action: () => Promise<Result>): Promise<Result> {
    const owner = this.#viewers.ownerOf(viewer);
    const outcomes = await this.#viewers.callAsync(viewer, () => Promise.allSettled([action()]), { what: 'A viewer' });
    const [outcome] = outcomes ?? [];
    if (outcome?.status === 'fulfilled') return outcome.value;
    throw new Error(`"${owner}" could not ${deed}: ${outcome ? messageOf(outcome.reason) : 'it did not answer'}`);
  }
}
