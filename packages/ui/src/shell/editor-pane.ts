import type { EditorSelection, StateEffect, Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Dispose, PluginContext, TextDocument } from '@shoal/core';
import { DocumentView } from './document-view.js';

/** Where a document was scrolled to when it was last shown, and its selection at the time. */
interface ScrollPlace {
  selection?: EditorSelection;
  effect?: StateEffect<unknown>;
}

/** CodeMirror does not export the type of its scrolling effects, so they are known by the class of their values. */
const scrollTarget: unknown = (EditorView.scrollIntoView(0).value as object).constructor;

/** The same step to the same state, but one that neither scrolls a view nor, as a click does, gives it the focus. */
function asPassive(transaction: Transaction): Transaction {
  const effects = transaction.effects.filter(({ value }) => value?.constructor !== scrollTarget);
  const isUserEvent = (event: string): boolean => event !== 'select.pointer' && transaction.isUserEvent(event);
  return Object.create(transaction, {
    scrollIntoView: { value: false },
    effects: { value: effects },
    isUserEvent: { value: isUserEvent },
  });
}

/** Shows one document at a time. The document owns the state; the view only mirrors it. */
export class EditorPane {
  readonly element: HTMLElement = document.createElement('div');
  view: EditorView | undefined;
  /** Set while another pane is in use on the same document, so that typing there does not scroll this one. */
  isPassive = false;
  readonly #root: ShadowRoot;
  readonly #scrollPlaceOf: (document: TextDocument) => ScrollPlace;
  #shown: TextDocument | undefined;
  #leave: Dispose | undefined;

  constructor(root: ShadowRoot, { perDocument }: PluginContext) {
    this.#scrollPlaceOf = perDocument((): ScrollPlace => ({}));
    this.#root = root;
    this.element.className = 'editor';
  }

  get document(): TextDocument | undefined {
    return this.#shown;
  }

  show(document: TextDocument | undefined): void {
    if (document === this.#shown) return;
    this.#leave?.();
    // It would keep the last document in memory after that is closed.
    this.#leave = undefined;
    this.#shown = document;
    this.view = document && this.#createView(document);
  }

  #createView(document: TextDocument): EditorView {
    const { selection } = document.state;
    const left = this.#scrollPlaceOf(document);
    const view = new DocumentView(document, {
      parent: this.element,
      root: this.#root,
      scrollTo: left.selection === selection ? left.effect : EditorView.scrollIntoView(selection.main, { y: 'center' }),
    });
    // A listener ahead of this one may answer a transaction with another, which then arrives here first.
    const waiting = new Map<unknown, Transaction>();
    const stopMirroring = document.onTransaction((transaction) => {
      waiting.set(transaction.startState, transaction);
      for (let next; (next = waiting.get(view.state));) {
        waiting.delete(view.state);
        view.update([this.isPassive ? asPassive(next) : next]);
      }
    });
    this.#leave = () => {
      Object.assign(left, { selection: view.state.selection, effect: view.scrollSnapshot() });
      stopMirroring();
      view.destroy();
    };
    return view;
  }
}
