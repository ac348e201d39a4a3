import { codeOf, type Documents } from '@shoal/core';
import type { TabList } from '../tabs/tab-list.js';
import { isModified, isViewerTab, isWaitingTab, type Tab } from '../tabs/tab-order.js';

interface Entry {
  readonly path: string | undefined;
  readonly viewer: string | undefined;
  readonly index: number;
  readonly reopen: () => Tab | Promise<Tab>;
}

const mostKept = 50;

/** The tabs that were closed, to open them again where they were. Changes that the user discarded are not kept. */
export class ClosedTabs {
  readonly #tabs: TabList;
  #entries: Entry[] = [];

  constructor(tabs: TabList, documents: Documents) {
    this.#tabs = tabs;
    // These take plain values, so that no closed document is held on to.
    const file = (path: string, line?: number, column?: number) => () => documents.open(path, { line, column });
    const viewed =
      (...input: Parameters<TabList['open']>) =>
      () =>
        tabs.open(...input);
    tabs.onClose(({ tab, index }) => {
      const { path, name } = tab;
      const modified = isModified(tab);
      if (isViewerTab(tab)) {
        const reopen = viewed(tab.viewer, { path, name, state: modified ? undefined : tab.state });
        if (path !== undefined || !modified) this.#add({ path, viewer: tab.viewer, index, reopen });
      } else if (isWaitingTab(tab)) this.#add({ path, viewer: undefined, index, reopen: file(tab.path) });
      else if (path !== undefined) {
        const { head } = tab.state.selection.main;
        const { number, from } = tab.state.doc.lineAt(head);
        this.#add({ path, viewer: undefined, index, reopen: file(path, number, head - from + 1) });
      }
    });
  }

  get canReopen(): boolean {
    return this.#entries.some((entry) => !this.#isOpen(entry));
  }

  /** Opens the last one that is not open again already, and whose file is still there. */
  async reopen(): Promise<void> {
    for (let entry; (entry = this.#entries.pop());) {
      if (this.#isOpen(entry)) continue;
      try {
        return this.#tabs.move(await entry.reopen(), entry.index);
      } catch (error) {
        if (codeOf(error) !== 'ENOENT' || !this.canReopen) throw error;
      }
    }
  }

  #add(entry: Entry): void {
    this.#entries = [...this.#entries, entry].slice(-mostKept);
  }

  #isOpen({ path, viewer }: Entry): boolean {
    return (
      path !== undefined &&
      this.#tabs.all.some((tab) => tab.path === path && (isViewerTab(tab) ? tab.viewer : undefined) === viewer)
    );
  }
}
