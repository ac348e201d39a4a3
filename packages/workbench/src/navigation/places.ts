import type { Transaction } from '@codemirror/state';
import { codeOf, type Documents, type PluginContext, type TextDocument } from '@shoal/core';
import type { TabList } from '../tabs/tab-list.js';
import { isDocument, isWaitingTab, type Tab } from '../tabs/tab-order.js';

interface Place {
  /** Once a document has closed, its file's path. */
  tab: Tab | string;
  position: number;
}

const mostPlaces = 100;
/** A move of the cursor over fewer lines than this stays within one place. */
const linesInJump = 10;

/** Whether a transaction takes the cursor somewhere else. Paging and dragging do not, however far they go. */
function isJump({ docChanged, startState, newSelection, newDoc }: Transaction): boolean {
  const [from, to] = [startState.selection.main, newSelection.main];
  // Only a move up or down by key has a goal column.
  if (docChanged || to.goalColumn !== undefined || to.anchor === from.anchor) return false;
  return Math.abs(newDoc.lineAt(to.head).number - newDoc.lineAt(from.head).number) >= linesInJump;
}

/** The places that the user has been at, in order, as a browser keeps its pages. They follow edits. */
export class Places {
  readonly #tabs: TabList;
  readonly #documents: Documents;
  #places: Place[] = [];
  #current: Place | undefined;
  /** Set while the code that led to the current place may still be running, as when it opens a file and then goes to a line. */
  #arriving: ReturnType<typeof setTimeout> | undefined;
  #isTravelling = false;

  constructor({ perDocument, onDispose }: PluginContext, tabs: TabList, documents: Documents) {
    this.#tabs = tabs;
    this.#documents = documents;
    const follow = perDocument((document, onClose) =>
      onClose(document.onTransaction((step) => this.#follow(document, step))),
    );
    const followFront = (): void => {
      const { front } = tabs;
      if (isDocument(front)) follow(front);
      if (front && !isWaitingTab(front) && front !== this.#current?.tab) this.#arrive(front);
    };
    followFront();
    tabs.onChange(followFront);
    tabs.onClose(({ tab }) => {
      const path = isDocument(tab) ? tab.path : undefined;
      if (path === undefined) this.#drop(tab);
      else for (const place of this.#places) if (place.tab === tab) place.tab = path;
    });
    onDispose(() => clearTimeout(this.#arriving));
  }

  /** Goes back or forward by one place. It opens a file that has been closed, and passes over one that is gone. */
  async go(step: 1 | -1): Promise<void> {
    const place =
      this.#places[this.#places.indexOf(this.#current!) + step] ?? (this.#tabs.front ? undefined : this.#current);
    if (!place || this.#isTravelling) return;
    this.#isTravelling = true;
    try {
      const tab =
        typeof place.tab === 'string' ? await this.#documents.open(place.tab, { background: true }) : place.tab;
      for (const other of this.#places) if (other.tab === tab.path) other.tab = tab;
      this.#tabs.activate(tab);
      if (isDocument(tab))
        tab.dispatch({ selection: { anchor: Math.min(place.position, tab.state.doc.length) }, scrollIntoView: true });
      this.#current = Object.assign(place, { tab });
      this.#arriving = undefined;
      return;
    } catch (error) {
      this.#drop(place.tab);
      if (codeOf(error) !== 'ENOENT') throw error;
    } finally {
      this.#isTravelling = false;
    }
    return this.go(step);
  }

  #drop(tab: Tab | string): void {
    const upToCurrent = this.#places.slice(0, this.#places.indexOf(this.#current!) + 1);
    this.#current = upToCurrent.findLast((place) => place.tab !== tab);
    this.#places = this.#places.filter((place) => place.tab !== tab);
  }

  #arrive(tab: Tab): void {
    if (this.#isTravelling) return;
    const place = { tab, position: isDocument(tab) ? tab.state.selection.main.head : 0 };
    const kept = this.#places.slice(0, this.#places.indexOf(this.#current!) + 1);
    this.#places = [...kept, (this.#current = place)].slice(-mostPlaces);
    clearTimeout(this.#arriving);
    this.#arriving = setTimeout(() => (this.#arriving = undefined));
  }

  #follow(document: TextDocument, transaction: Transaction): void {
    const { changes, docChanged, newSelection } = transaction;
    for (const place of docChanged ? this.#places : []) {
      if (place.tab === document) place.position = changes.mapPos(Math.min(place.position, changes.length));
    }
    if (this.#isTravelling || this.#current?.tab !== document) return;
    if (this.#arriving === undefined && isJump(transaction)) this.#arrive(document);
    else this.#current.position = newSelection.main.head;
  }
}
