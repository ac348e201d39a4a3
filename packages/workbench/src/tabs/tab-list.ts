import {
  codeOf,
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
import { basename, isWithin, normalize } from '@shoal/text/paths';
import { Halves, type Half } from '../split/halves.js';
import { SplitMemory } from '../split/stored-split.js';
import { longestState, storedTabsOf, type StoredTab } from './stored-tabs.js';
import { isViewerTab, isWaitingTab, TabOrder, type Tab } from './tab-order.js';
import { ViewerContents } from './viewer-contents.js';

interface Services {
  readonly documents: Documents;
  readonly host: Host;
  readonly savedState: SettingStore;
}

/** A tab that has closed, and its place in the row. */
export interface ClosedTab {
  readonly tab: Tab;
  readonly index: number;
}

/** The window's tabs, documents and viewers alike, their halves, and which is in front. It draws nothing. */
export class TabList implements Viewers {
  readonly onChange: Subscribe;
  readonly onClose: Subscribe<ClosedTab>;
  readonly halves: Halves = new Halves();
  active: ViewerTab | undefined;
  readonly #closings: Emitter<ClosedTab>;
  readonly #memory: SplitMemory;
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
  /** The last tab whose file was asked for on behalf of the other half. */
  #read: WaitingTab | undefined;
  #lastId = 0;

  constructor(context: PluginContext, services: Services) {
    const { documents, savedState, host } = services;
    this.#services = services;
    this.#report = context.report;
    this.#changes = createEmitter(context.report);
    this.onChange = this.#changes.subscribe;
    this.#closings = createEmitter(context.report);
    this.onClose = this.#closings.subscribe;
    this.#memory = new SplitMemory(this.halves, savedState, host);
    const waiting = context.contributions(waitingTabs);
    this.#order = new TabOrder(documents, () => waiting.items);
    this.#contents = new ViewerContents(context, () => this.#changes.emit());
    for (const tab of [...documents.all, ...waiting.items]) this.#memory.place(tab);
    if (documents.active) this.#visit(documents.active);
    for (const stored of savedState.get(storedTabsOf(host)).tabs) {
      const tab = this.#create(stored);
      this.#order.add(tab, stored.index);
      this.#memory.place(tab);
      if (stored.active) this.#bringToFront(tab);
    }
    this.#row = this.all;
    waiting.onChange(() => this.#followWaiting(waiting.items));
    context.onDispose(documents.onChange((event) => this.#follow(event)));
    if (documents.onRename) context.onDispose(documents.onRename(({ from, to }) => this.#followRename(from, to)));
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

  /** All tabs, the most recently shown first. */
  get recent(): Tab[] {
    return [...new Set([...this.#visited.toReversed(), ...this.all])];
  }

  /** Takes back visits that were only on the way to the tab in front. */
  restoreRecent(order: readonly Tab[]): void {
    const byOrder = (visited: readonly Tab[]): Tab[] => [
      ...visited.slice(0, -1).sort((a, b) => order.indexOf(b) - order.indexOf(a)),
      ...visited.slice(-1),
    ];
    this.#visited = byOrder(this.#visited);
    for (const half of this.halves.pair) half.visited = byOrder(half.visited);
  }

  tabsOf({ visited }: Half): Tab[] {
    return this.halves.isSplit ? this.all.filter((tab) => visited.includes(tab)) : this.all;
  }

  frontOf(half: Half): Tab | undefined {
    return half === this.halves.focused ? this.front : half.visited.at(-1);
  }

  /** Makes a change to the halves, and activates the tab that the focused one then has in front. */
  arrange(change: () => unknown): void {
    change();
    const front = this.halves.focused.visited.at(-1);
    if (front && front !== this.front) this.activate(front);
    this.#changed();
  }

  focus(half: Half): void {
    if (half !== this.halves.focused && half.visited.length > 0) this.arrange(() => (this.halves.focused = half));
  }

  /** Shows a tab in a half, and focuses that. With `from`, the tab leaves the half that it came from. */
  showIn(half: Half, tab: Tab, from?: Half): void {
    this.arrange(() => {
      this.halves.visit(tab, half);
      if (from && from !== half) this.halves.remove(tab, [from]);
    });
  }

  closeDuplicate(given: unknown): boolean {
    const tab = this.all.find((other) => other === given && this.halves.isInBoth(other));
    if (tab) this.arrange(() => this.halves.remove(tab, [this.halves.focused]));
    return tab !== undefined;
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
    if (this.active === tab) this.active = undefined;
    this.#contents.release(tab);
    this.#forget(tab, this.all);
  }

  /** Takes the tabs of a file or folder along to its new path. They are new tabs, with the same state. */
  #followRename(from: string, to: string): void {
    const inFront = this.front;
    for (const old of this.tabs.filter(({ path }) => path !== undefined && isWithin(path, from))) {
      const path = to + old.path!.slice(from.length);
      const tab = this.#create({ ...old, path, name: old.name === basename(old.path!) ? basename(path) : old.name });
      this.#order.adopt(this.all.map((other) => (other === old ? tab : other)));
      this.#visited = this.#visited.map((other) => (other === old ? tab : other));
      this.halves.replace(old, tab);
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
    this.halves.visit(tab);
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
    this.halves.visit(tab);
  }

  #forget(tab: Tab, row: readonly Tab[]): void {
    this.#order.adopt(row.filter((other) => other !== tab));
    this.#visited = this.#visited.filter((other) => other !== tab);
    this.#closings.emit({ tab, index: row.indexOf(tab) });
    this.arrange(() => this.halves.remove(tab));
  }

  #follow({ kind, document }: DocumentEvent): void {
    if (kind === 'transaction') return;
    if (kind === 'closed') return this.#forget(document, this.#row);
    if (kind === 'opened') {
      const standIn = this.halves.tabs.filter(isWaitingTab).find(({ path }) => path === document.path);
      if (standIn) this.halves.replace(standIn, document);
      else this.#memory.place(document);
    }
    if (kind === 'activated') {
      this.active = this.#awaited = undefined;
      this.#visit(document);
    }
    this.#changed();
  }

  #followWaiting(waiting: readonly WaitingTab[]): void {
    const { halves } = this;
    const { tabs, focused } = halves;
    const isOpen = ({ path }: Tab): boolean => this.#services.documents.all.some((document) => document.path === path);
    for (const tab of waiting) if (!tabs.includes(tab) && !isOpen(tab)) this.#memory.place(tab);
    for (const tab of tabs.filter(isWaitingTab).filter((each) => !waiting.includes(each))) {
      halves.remove(tab);
      this.#closings.emit({ tab, index: this.#row.indexOf(tab) });
    }
    if (halves.focused !== focused) return this.arrange(() => {});
    this.#row = this.all;
    this.#changes.emit();
  }

  /** The other half's front is in view without having been chosen. Its file is read after the active one. */
  #readOtherFront(): void {
    const tab = this.halves.other.visited.at(-1);
    if (!tab || !isWaitingTab(tab) || tab === this.#read || !this.front) return;
    this.#read = tab;
    tab.open().catch((error: unknown) => codeOf(error) !== 'ENOENT' && this.#report(error));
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
    this.#memory.save();
    this.#readOtherFront();
    this.#changes.emit();
  }
}
