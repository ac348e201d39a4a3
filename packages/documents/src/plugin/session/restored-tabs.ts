import { codeOf, waitingTabs, type Dispose, type Documents, type PluginContext, type TextDocument } from '@shoal/core';
import { basename } from '@shoal/text/paths';
import { hasFile, isTabOf, tabOf, type StoredTab, type Tab } from './stored-tabs.js';

interface Slot {
  readonly tab: Tab;
  document?: TextDocument;
  /** There while the tab is shown without its document. */
  withdraw?: Dispose | undefined;
}

/** The tabs of the last visit. Each is shown at once, and its document takes its place whenever and by whomever it is opened. */
export class RestoredTabs {
  readonly #documents: Documents;
  #slots: Slot[];

  constructor(tabs: readonly Tab[], documents: Documents, context: PluginContext, onClose: () => void) {
    this.#documents = documents;
    this.#slots = tabs.map((tab) => ({ tab }));
    for (const [number, slot] of this.#slots.entries()) {
      if (!hasFile(slot.tab)) continue;
      const { tab } = slot;
      const indexNow = (): number => this.#indexOf(slot);
      slot.withdraw = context.contribute(waitingTabs, {
        id: `waiting-${number}`,
        path: tab.path,
        name: basename(tab.path),
        get index() {
          return indexNow();
        },
        open: () => this.open(tab),
        close: () => (this.drop(tab), onClose()),
      });
    }
    for (const document of documents.all) this.place(document);
  }

  get waiting(): StoredTab[] {
    return this.#slots.flatMap(({ tab, withdraw }) => (withdraw ? (tab as StoredTab) : []));
  }

  /** All tabs as they are now, waiting ones included. */
  get row(): Tab[] {
    const { all, active } = this.#documents;
    const row: (TextDocument | Tab)[] = [...all];
    for (const slot of this.#slots.toReversed())
      if (slot.withdraw) row.splice(this.#indexOf(slot), 0, { ...slot.tab, active: false });
    return row.map((each, index) => ('state' in each ? tabOf(each, index, each === active) : each));
  }

  /** A tab whose file cannot be opened goes, unless the host is only away. */
  async open(tab: StoredTab): Promise<TextDocument> {
    try {
      const document = await this.#documents.open(tab.path, { background: true });
      this.place(document);
      // Its file may be open by another path.
      if (document.path !== tab.path) this.drop(tab);
      return document;
    } catch (error) {
      if (codeOf(error) !== 'EOFFLINE') this.drop(tab);
      throw error;
    }
  }

  drop(tab: Tab): void {
    const slot = this.#slots.find((each) => each.tab === tab);
    this.#slots = this.#slots.filter((each) => each !== slot);
    slot?.withdraw?.();
  }

  /** Puts a document that has just opened where its tab was, with the cursor where it was. */
  place(document: TextDocument): void {
    const { all } = this.#documents;
    const slot = this.#slots.find((each) => !each.document && isTabOf(each.tab, document));
    if (!slot || !all.includes(document) || this.#slots.some((each) => each.document === document)) return;
    const { tab, withdraw } = slot;
    const index = this.#indexOf(slot);
    Object.assign(slot, { document, withdraw: undefined });
    withdraw?.();
    if (index < all.indexOf(document)) this.#documents.move(document, index);
    const { doc, selection } = document.state;
    if (!hasFile(tab) || document.modified || selection.main.head > 0) return;
    const within = (value: number, max: number): number => Math.max(1, Math.min(Math.trunc(value) || 1, max));
    const { from, length } = doc.line(within(tab.line, doc.lines));
    document.dispatch({ selection: { anchor: from + within(tab.column, length + 1) - 1 }, scrollIntoView: true });
  }

  /** Call this when a document closes. */
  forget(document: TextDocument): void {
    this.#slots = this.#slots.filter((slot) => slot.document !== document);
  }

  /** A tab follows the nearest one before it that has its document. */
  #indexOf(slot: Slot): number {
    const before = this.#slots.slice(0, this.#slots.indexOf(slot)).findLast(({ document }) => document);
    return before ? this.#documents.all.indexOf(before.document!) + 1 : 0;
  }
}
