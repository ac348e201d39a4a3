import {
  createEmitter,
  waitingTabs,
  type WaitingTab,
  type DocumentEvent,
  type Documents,
  type Emitter,
  type Host,
  type PluginContext,
  type SettingStore,
  type Subscribe,
  type Viewer,
  type ViewerContent,
  type ViewerInput,
  type Viewers,
  type ViewerTab,
} from '@shoal/core';
import { basename, normalize } from '@shoal/text/paths';
import { longestState, storedTabsOf, type StoredTab } from './stored-tabs.js';
import { isViewerTab, isWaitingTab, TabOrder, type Tab } from './tab-order.js';
import { ViewerContents } from './viewer-contents.js';

interface Services {
  readonly documents: Documents;
  readonly host: Host;
  readonly savedState: SettingStore;
}

/** The window's tabs, documents and viewers alike, and which is in front. It draws nothing. */
export class TabList implements Viewers {
  readonly onChange: Subscribe;
  active: ViewerTab | undefined;
  readonly #services: Services;
  readonly #report: (error: unknown) => void;
  readonly #changes: Emitter;
  readonly #order: TabOrder;
  readonly #contents: ViewerContents;
  /** The tabs whose state is past the limit. */
  readonly #tooLarge = new WeakSet<ViewerTab>();
  /** The most recently shown comes last. */
  #visited: Tab[] = [];
  /** The row as it was at the last change, which still has a document that has just closed. */
  #row: Tab[];
  /** The tab that was chosen, while its file is being read. */
  #awaited: WaitingTab | undefined;
  #lastId = 0;

  constructor(context: PluginContext, services: Services) {
    const { documents, savedState, host } = services;
    this.#services = services;
    this.#report = context.report;
    this.#changes = createEmitter(context.report);
    this.onChange = this.#changes.subscribe;
    const waiting = context.contributions(waitingTabs);
    this.#order = new TabOrder(documents, () => waiting.items);
    this.#contents = new ViewerContents(context, () => this.#changes.emit());
    for (const stored of savedState.get(storedTabsOf(host)).tabs) {
      const tab = this.#create(stored);
      this.#order.add(tab, stored.index);
      if (stored.active) this.#bringToFront(tab);
    }
    this.#row = this.all;
    waiting.onChange(() => {
      this.#row = this.all;
      this.#changes.emit();
    });
    context.onDispose(documents.onChange((event) => this.#follow(event)));
  }

  get all(): Tab[] {
    return this.#order.all;
  }

  get tabs(): ViewerTab[] {
    return this.#order.viewerTabs;
  }

  get front(): Tab | undefined {
    return this.active ?? this.#services.documents.active ?? this.#awaited;
  }

  forFile(path: string): Viewer[] {
    return this.#contents.forFile(path);
  }

  viewerOf(tab: ViewerTab): Viewer | undefined {
    return this.#contents.viewerOf(tab.viewer);
  }

  open(viewer: string, { path: givenPath, name, state }: ViewerInput = {}): ViewerTab {
    const title = this.#contents.viewerOf(viewer)?.title;
    if (title === undefined) throw new Error(`There is no viewer "${viewer}"`);
    const path = givenPath && normalize(givenPath);
    let tab = path ? this.tabs.find((other) => other.viewer === viewer && other.path === path) : undefined;
    if (!tab) {
      tab = this.#create({ viewer, path, name: name ?? (path ? basename(path) : title), state, modified: false });
      this.#order.add(tab);
    }
    this.activate(tab);
    return tab;
  }

  activate(tab: Tab): void {
    if (isWaitingTab(tab)) return void this.#await(tab).catch(this.#report);
    if (!isViewerTab(tab)) return this.#services.documents.activate(tab);
    if (this.#order.indexOf(tab) === undefined) throw new Error(`${tab.name} is not open`);
    this.#bringToFront(tab);
    this.#changed();
  }

  move(tab: Tab, index: number): void {
    this.#order.move(tab, index);
    this.#changed();
  }

  contentOf(tab: ViewerTab): Promise<ViewerContent> {
    return this.#contents.get(tab);
  }

  async save(tab: ViewerTab): Promise<void> {
    const { state } = tab;
    await this.#contents.save(tab);
    // What was changed while the viewer saved is still unsaved.
    if (tab.state === state) tab.update({ modified: false });
  }

  close(tab: ViewerTab): void {
    if (this.#order.indexOf(tab) === undefined) return;
    const wasInFront = this.active === tab;
    if (wasInFront) this.active = undefined;
    this.#forget(tab, this.all);
    this.#contents.release(tab);
    const next = this.#visited.at(-1) ?? this.all[0];
    if (wasInFront && next) this.activate(next);
    this.#changed();
  }

  /** Takes the tabs of a file or folder along to its new path. */
  followRename(from: string, to: string): void {
    const inFront = this.front;
    for (const old of this.tabs.filter(({ path }) => `${path}/`.startsWith(`${from}/`))) {
      const path = to + old.path!.slice(from.length);
      const tab = this.#create({ ...old, path, name: old.name === basename(old.path!) ? basename(path) : old.name });
      this.#order.adopt(this.all.map((other) => (other === old ? tab : other)));
      this.#visited = this.#visited.map((other) => (other === old ? tab : other));
      this.#contents.release(old);
      if (inFront === old) this.active = tab;
    }
    this.#changed();
  }

  #create({ viewer, path, name, state, modified }: Omit<StoredTab, 'index' | 'active'>): ViewerTab {
    const contents = this.#contents;
    const tab = {
      id: `viewer-${++this.#lastId}`,
      viewer,
      path,
      name,
      state,
      modified,
      get canSave(): boolean {
        return tab.modified || contents.canSave(tab);
      },
      update: (change: Parameters<ViewerTab['update']>[0]): void => {
        if ('state' in change) {
          this.#measure(tab, change.state, change.modified ?? tab.modified);
          tab.state = change.state;
        }
        tab.name = String(change.name ?? tab.name);
        tab.modified = Boolean(change.modified ?? tab.modified);
        this.#changed();
      },
    };
    this.#measure(tab, state, modified);
    return tab;
  }

  /** Throws for a state that is not JSON, so that the viewer hears of it and not whoever stores something next. */
  #measure(tab: ViewerTab, state: unknown, isModified: boolean): void {
    if (JSON.stringify(state ?? null).length <= longestState) return void this.#tooLarge.delete(tab);
    if (isModified && !(tab.modified && this.#tooLarge.has(tab)))
      this.#report(new Error(`The changes to ${tab.name} are too large to outlast a reload. Save them soon.`));
    this.#tooLarge.add(tab);
  }

  /** No text is shown meanwhile, so that no key meant for this file lands in another. */
  async #await(tab: WaitingTab): Promise<void> {
    this.active = undefined;
    this.#awaited = tab;
    this.#services.documents.deactivate?.();
    this.#changed();
    let next: Tab | undefined;
    try {
      next = await tab.open();
    } finally {
      if (this.#awaited === tab) {
        this.#awaited = undefined;
        next ??= this.#visited.at(-1);
        if (next) this.activate(next);
      }
    }
  }

  #bringToFront(tab: ViewerTab): void {
    this.#awaited = undefined;
    this.active = tab;
    this.#visit(tab);
    this.#services.documents.deactivate?.();
  }

  #visit(tab: Tab): void {
    this.#visited = [...this.#visited.filter((other) => other !== tab), tab];
  }

  #forget(tab: Tab, row: readonly Tab[]): void {
    this.#order.adopt(row.filter((other) => other !== tab));
    this.#visited = this.#visited.filter((other) => other !== tab);
  }

  #follow({ kind, document }: DocumentEvent): void {
    if (kind === 'transaction') return;
    if (kind === 'activated') {
      this.active = this.#awaited = undefined;
      this.#visit(document);
    } else if (kind === 'closed') {
      this.#forget(document, this.#row);
      const next = this.#visited.at(-1) ?? this.all[0];
      if (next && isViewerTab(next)) this.#bringToFront(next);
      else if (next && isWaitingTab(next) && this.#services.documents.all.length === 0) this.activate(next);
    }
    this.#changed();
  }

  #changed(): void {
    const { savedState, host } = this.#services;
    const setting = storedTabsOf(host);
    this.#row = this.all;
    const kept = this.tabs.filter((tab) => !this.#tooLarge.has(tab));
    const tabs = kept.map((tab) => {
      const { viewer, path, name, state, modified } = tab;
      return { viewer, path, name, state, modified, active: tab === this.active, index: this.#order.indexOf(tab)! };
    });
    // A window that has never had a viewer tab leaves those of another window on the same folders alone.
    if (this.#lastId > 0) void savedState.set(setting, { version: 1, tabs });
    this.#changes.emit();
  }
}
