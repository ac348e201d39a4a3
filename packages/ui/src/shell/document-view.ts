import type { EditorState, Transaction } from '@codemirror/state';
import { EditorView, type EditorViewConfig } from '@codemirror/view';
import type { TextDocument } from '@shoal/core';

/**
 * A view whose transactions go to a document. Timers and requests outlive a view and make their transactions from its
 * state, so once it is destroyed it gives the document's.
 */
export class DocumentView extends EditorView {
  readonly #document: TextDocument;
  /** It has no initializer, since CodeMirror's constructor reads `state` before fields are set up. */
  declare private isDestroyed: boolean | undefined;

  constructor(document: TextDocument, config: EditorViewConfig) {
    super({ ...config, state: document.state, dispatchTransactions: (transactions) => this.#send(transactions) });
    this.#document = document;
  }

  override get state(): EditorState {
    return this.isDestroyed ? this.#document.state : super.state;
  }

  override destroy(): void {
    super.destroy();
    this.isDestroyed = true;
  }

  #send(transactions: readonly Transaction[]): void {
    // A destroyed view's plugins hear of no edits, so the places in their late effects may be gone.
    const isOutdated = this.isDestroyed && super.state.doc !== this.#document.state.doc;
    for (const transaction of transactions) {
      if (transaction.docChanged || !isOutdated) this.#document.dispatch(transaction);
    }
  }
}
