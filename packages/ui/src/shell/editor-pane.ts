import type { EditorSelection, StateEffect, Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Dispose, PluginContext, TextDocument } from '@shoal/core';

/** Where a document was scrolled to when it was last shown, and its selection at the time. */
interface ScrollPlace {
  selection?: EditorSelection;
  effect?: StateEffect<unknown>;
}

/** Shows one document at a time. The document owns the state; the view only mirrors it. */
export class EditorPane {
  readonly element: HTMLElement = document.createElement('div');
  view: EditorView | undefined;
  readonly #root: ShadowRoot;
  readonly #scrollPlaceOf: (document: TextDocument) => ScrollPlace;
  #shown: TextDocument | undefined;
  #leave: Dispose | undefined;

  constructor(root: ShadowRoot, { perDocument }: PluginContext) {
    this.#scrollPlaceOf = perDocument((): ScrollPlace => ({}));
    this.#root = root;
    this.element.className = 'editor';
  }

  show(document: TextDocument | undefined): void {
    if (document === this.#shown) return;
    if (this.view) this.#leave!();
    this.#shown = document;
    this.view = document && this.#createView(document);
  }

  #createView(document: TextDocument): EditorView {
    const { state } = document;
    const left = this.#scrollPlaceOf(document);
    const view = new EditorView({
      state,
      parent: this.element,
      root: this.#root,
      scrollTo:
        left.selection === state.selection
          ? left.effect
          : EditorView.scrollIntoView(state.selection.main, { y: 'center' }),
      dispatchTransactions: (transactions) => transactions.forEach(document.dispatch),
    });
    // A listener ahead of this one may answer a transaction with another, which then arrives here first.
    const waiting = new Map<unknown, Transaction>();
    const stopMirroring = document.onTransaction((transaction) => {
      waiting.set(transaction.startState, transaction);
      for (let next; (next = waiting.get(view.state));) {
        waiting.delete(view.state);
        view.update([next]);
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
