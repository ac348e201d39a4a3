import type { Documents, TextDocument, ViewerTab, WaitingTab } from '@shoal/core';

/** What a tab shows. */
export type Tab = TextDocument | ViewerTab | WaitingTab;

export const isViewerTab = (tab: Tab): tab is ViewerTab => 'viewer' in tab;
export const isWaitingTab = (tab: Tab): tab is WaitingTab => 'open' in tab;
export const isDocument = (tab: Tab | undefined): tab is TextDocument => tab !== undefined && 'dispatch' in tab;
export const isModified = (tab: Tab): boolean => !isWaitingTab(tab) && tab.modified;

/**
 * Documents and viewer tabs in one row. The documents keep their own order, and each viewer tab has an index in the
 * row. So a restored viewer tab reaches its old place however late the documents before it are opened.
 */
export class TabOrder {
  readonly #documents: Documents;
  readonly #waiting: () => readonly WaitingTab[];
  readonly #indexes = new Map<ViewerTab, number>();

  constructor(documents: Documents, waiting: () => readonly WaitingTab[] = () => []) {
    this.#waiting = waiting;
    this.#documents = documents;
  }

  get all(): Tab[] {
    const row: Tab[] = [...this.#documents.all];
    const waiting = this.#waiting().map((tab) => ({ tab, index: tab.index }));
    for (const { tab, index } of waiting.sort((a, b) => a.index - b.index).toReversed()) row.splice(index, 0, tab);
    for (const [tab, index] of [...this.#indexes].sort(([, a], [, b]) => a - b)) row.splice(index, 0, tab);
    return row;
  }

  get viewerTabs(): ViewerTab[] {
    return this.all.filter(isViewerTab);
  }

  indexOf(tab: ViewerTab): number | undefined {
    return this.#indexes.get(tab);
  }

  /** Without an index, the tab goes to the end. */
  add(tab: ViewerTab, index?: number): void {
    if (index === undefined) this.adopt([...this.all, tab]);
    else this.#indexes.set(tab, index);
  }

  move(tab: Tab, index: number): void {
    if (isWaitingTab(tab)) return;
    const row = this.all.filter((other) => other !== tab).toSpliced(index, 0, tab);
    this.adopt(row);
    if (!isViewerTab(tab))
      this.#documents.move(tab, row.filter((other) => !isViewerTab(other) && !isWaitingTab(other)).indexOf(tab));
  }

  /** Takes the viewer tabs and their places from a row. */
  adopt(row: readonly Tab[]): void {
    this.#indexes.clear();
    row.forEach((tab, index) => isViewerTab(tab) && this.#indexes.set(tab, index));
  }
}
