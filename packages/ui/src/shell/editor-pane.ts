import type { StateEffect, Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Dispose, TextDocument } from '@shoal/core';

/** Shows one document at a time. The document owns the state; the view only mirrors it. */
export class EditorPane {
  readonly element: HTMLElement = document.createElement('div');
  view: EditorView | undefined;
  readonly #root: ShadowRoot;
  readonly #scrollPlaces = new WeakMap<TextDocument, { selection: unknown; effect: StateEffect<unknown> }>();
  #shown: TextDocument | undefined;
  #stopMirroring: Dispose | undefined;

  constructor(root: ShadowRoot) {
    this.#root = root;
    this.element.className = 'editor';
  }

  show(document: TextDocument | undefined): void {
    if (document === this.#shown) return;
    if (this.view) {
      this.#scrollPlaces.set(this.#shown!, {
        selection: this.view.state.selection,
        effect: this.view.scrollSnapshot(),
      });
      this.#stopMirroring!();
      this.view.destroy();
    }
    this.#shown = document;
    this.view = document && this.#createView(document);
  }

  #createView(document: TextDocument): EditorView {
    const { state } = document;
    const left = this.#scrollPlaces.get(document);
    const view = new EditorView({
      state,
      parent: this.element,
      root: this.#root,
      scrollTo:
        left?.selection === state.selection
          ? left.effect
          : EditorView.scrollIntoView(state.selection.main, { y: 'center' }),
      dispatchTransactions: (transactions) => transactions.forEach(document.dispatch),
    });
    // A listener ahead of this one may answer a transaction with another, which then arrives here first.
    const waiting = new Map<unknown, Transaction>();
    this.#stopMirroring = document.onTransaction((transaction) => {
      waiting.set(transaction.startState, transaction);
      for (let next; (next = waiting.get(view.state));) {
        waiting.delete(view.state);
        view.update([next]);
      }
    });
    return view;
  }
}
