import { ChangeSet, type ChangeDesc } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import {
  createEmitter,
  type Contributions,
  type Dispose,
  type Documents,
  type Emitter,
  type PluginContext,
  type Subscribe,
  type TextDocument,
  type Workbench,
} from '@shoal/core';
import type { DocumentSymbol } from '../../engine/symbols/symbol.js';
import { longestForOutline } from '../../plugin/outline-limits.js';
import { symbolSources, type SymbolSource } from '../../plugin/symbol-sources.js';

/** Symbols are looked for in a pause of typing, and the cursor is followed a little behind. */
const [editPause, cursorPause] = [500, 80];

/** The symbols of a document as it was, and the edits since. */
interface Found {
  readonly document: TextDocument;
  symbols?: readonly DocumentSymbol[];
  changes: ChangeDesc;
}

const areSymbols = (list: unknown, depth = 0): boolean =>
  Array.isArray(list) &&
  depth < 200 &&
  (list as (DocumentSymbol | undefined)[]).every(
    (it) => typeof it?.name === 'string' && it.from >= 0 && it.to >= 0 && areSymbols(it.children ?? [], depth + 1),
  );

/** The symbols of the active document, kept up to date for as long as something shows them. */
export class OutlineModel {
  readonly #changes: Emitter = createEmitter();
  /** Fires when the symbols have changed, or the cursor has moved. */
  readonly onChange: Subscribe = this.#changes.subscribe;
  readonly documents: Documents;
  readonly #workbench: Workbench | undefined;
  readonly #sources: Contributions<SymbolSource>;
  /** Each says whether it wants the symbols of a text of some length. */
  readonly #watchers = new Set<(length: number) => boolean>();
  #found: Found | undefined;
  #search: { readonly found: Found; readonly controller: AbortController } | undefined;
  #searchTimer: ReturnType<typeof setTimeout> | undefined;
  #cursorTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    { contributions, onDispose, getSignal }: PluginContext,
    documents: Documents,
    workbench: Workbench | undefined,
  ) {
    this.documents = documents;
    this.#workbench = workbench;
    const sources = (this.#sources = contributions(symbolSources));
    if (getSignal().aborted) return;
    let stops: (Dispose | undefined)[] = [];
    const listen = (): void => {
      for (const stop of stops) stop?.();
      stops = sources.items.map((source) =>
        sources.call(source, () => source.onChange?.(() => this.#schedule(editPause))),
      );
      this.#schedule(0);
    };
    listen();
    sources.onChange(listen);
    const stopFollowing = documents.onChange(({ kind, document, transaction }) => {
      if (kind === 'activated' || kind === 'deactivated' || kind === 'closed') {
        if (this.#found?.document !== documents.active) this.#found = undefined;
        this.#schedule(0);
      } else if (transaction?.docChanged) {
        for (const found of [this.#found, this.#search?.found])
          if (found?.document === document) found.changes = found.changes.composeDesc(transaction.changes.desc);
      }
      if (document !== documents.active && kind === 'transaction') return;
      if (transaction?.docChanged || transaction?.reconfigured)
        this.#schedule(transaction.docChanged ? editPause : cursorPause);
      if (!transaction || transaction.selection) this.#announceSoon();
    });
    onDispose(() => {
      for (const stop of [...stops, stopFollowing]) stop?.();
      clearTimeout(this.#searchTimer);
      clearTimeout(this.#cursorTimer);
      this.#search?.controller.abort();
    });
  }

  /** `undefined` while they are not known. */
  get symbols(): readonly DocumentSymbol[] | undefined {
    return this.#found?.symbols;
  }

  /** Keeps the symbols fresh while `wants` says so, until the result is called. */
  watch(wants: (length: number) => boolean): Dispose {
    this.#watchers.add(wants);
    this.#schedule(0);
    return () => void this.#watchers.delete(wants);
  }

  /** Asks the sources now. */
  async refresh(): Promise<void> {
    clearTimeout(this.#searchTimer);
    this.#search?.controller.abort();
    const document = this.documents.active;
    if (!document || document.state.doc.length > longestForOutline) return this.#settle(undefined);
    const found: Found = { document, changes: ChangeSet.empty(document.state.doc.length).desc };
    const controller = new AbortController();
    this.#search = { found, controller };
    for (const source of this.#sources.items) {
      const { signal } = controller;
      // A source may well reject once it has been told to stop.
      const ask = async () => {
        try {
          return (await source.symbolsOf(document, signal)) ?? undefined;
        } catch (error) {
          if (signal.aborted) return undefined;
          throw error;
        }
      };
      const symbols = await this.#sources.callAsync(source, ask, {
        what: 'A source of symbols',
        accepts: areSymbols,
        timeLimit: 30_000,
      });
      if (signal.aborted || document !== this.documents.active) return;
      if (symbols) return this.#settle(Object.assign(found, { symbols }));
    }
    this.#settle(Object.assign(found, { symbols: [] }));
  }

  /** The symbols around the cursor, from the outermost in. */
  pathToCursor(): DocumentSymbol[] {
    const path: DocumentSymbol[] = [];
    if (!this.#found) return path;
    const { document, symbols, changes } = this.#found;
    const cursor = changes.invertedDesc.mapPos(Math.min(document.state.selection.main.head, changes.newLength));
    for (let list = symbols; list;) {
      const inner = list.findLast(({ from, to }) => from <= cursor && cursor <= to);
      if (inner) path.push(inner);
      list = inner?.children;
    }
    return path;
  }

  /** Where a symbol's name is by now. */
  positionOf({ from, nameFrom = from }: DocumentSymbol): number {
    const changes = this.#found?.changes;
    return changes ? changes.mapPos(Math.min(nameFrom, changes.length), 1) : 0;
  }

  goTo(position: number): void {
    const anchor = Math.min(position, this.#found?.document.state.doc.length ?? 0);
    const effects = EditorView.scrollIntoView(anchor, { y: 'start', yMargin: 60 });
    this.#found?.document.dispatch({ selection: { anchor }, effects, userEvent: 'select' });
    this.#workbench?.view?.focus();
  }

  #settle(found: Found | undefined): void {
    this.#search = undefined;
    this.#found = found;
    this.#changes.emit();
  }

  #schedule(delay: number): void {
    const length = this.documents.active?.state.doc.length ?? 0;
    if (![...this.#watchers].some((wants) => wants(length))) return;
    clearTimeout(this.#searchTimer);
    this.#search?.controller.abort();
    this.#searchTimer = setTimeout(() => void this.refresh(), delay);
  }

  #announceSoon(): void {
    if (this.#watchers.size === 0) return;
    clearTimeout(this.#cursorTimer);
    this.#cursorTimer = setTimeout(() => this.#changes.emit(), cursorPause);
  }
}
