import { Compartment, Transaction, type EditorState, type Extension, type TransactionSpec } from '@codemirror/state';
import type { Contributions, EditorExtension, TextDocument } from '@shoal/core';
import { withGuardedFilters } from './guarded-filters.js';

/** The part of a document's configuration that plugins fill. */
export const contributed: Compartment = new Compartment();

const expectation = { what: 'An editor extension' };

function extensionOf({ extension }: EditorExtension, document: TextDocument): Extension {
  const built = typeof extension === 'function' ? extension(document) : extension;
  if (built === undefined || built === null) throw new Error('it gave no extension; give [] for none');
  return built;
}

/** A transaction's state is computed on first use, and that is when a field throws. */
const computed = (transaction: Transaction): Transaction => transaction.state && transaction;

function specOf(transaction: Transaction): TransactionSpec {
  const { changes, selection, effects, scrollIntoView } = transaction;
  const annotations = [Transaction.userEvent, Transaction.remote, Transaction.addToHistory].flatMap((type) => {
    const value = transaction.annotation<unknown>(type);
    return value === undefined ? [] : type.of(value as never);
  });
  return { changes, selection, effects, scrollIntoView, annotations };
}

/**
 * The extensions that plugins give one document. CodeMirror builds a state from all of them at once, and its error does
 * not say which one threw. So after an error they are tried one by one, and those that fail are named and left out.
 */
export class ContributedExtensions {
  readonly #list: Contributions<EditorExtension>;
  readonly #document: TextDocument;
  #built = new Map<EditorExtension, Extension>();

  constructor(list: Contributions<EditorExtension>, document: TextDocument) {
    this.#list = list;
    this.#document = document;
  }

  /** Asks each plugin again, and gives the transaction that puts the answers in force. */
  reconfigure(): Transaction {
    const guarded = new Map<Extension, Extension>();
    const build = (item: EditorExtension): Extension => {
      const attempt = <Result>(action: () => Result): Result | undefined => this.#list.call(item, action, expectation);
      return attempt(() => withGuardedFilters(extensionOf(item, this.#document), attempt, guarded)) ?? [];
    };
    this.#built = new Map(this.#list.items.map((item) => [item, build(item)]));
    const { state } = this.#document;
    try {
      return this.#attempt(state, {}, new Set(this.#built.keys()));
    } catch {
      return this.#withoutFaulty(state, {});
    }
  }

  /** The transaction itself or, if a state field throws on it, the same edit without that field's extension. */
  workable(transaction: Transaction): Transaction {
    try {
      return computed(transaction);
    } catch {
      return this.#withoutFaulty(transaction.startState, specOf(transaction));
    }
  }

  #attempt(state: EditorState, spec: TransactionSpec, items: ReadonlySet<EditorExtension>): Transaction {
    const extensions = [...this.#built].map(([item, extension]) => (items.has(item) ? extension : []));
    return computed(state.update(spec, { effects: contributed.reconfigure(extensions), filter: false }));
  }

  #withoutFaulty(state: EditorState, spec: TransactionSpec): Transaction {
    const sound = new Set<EditorExtension>();
    let result = this.#attempt(state, spec, sound);
    const admit = (item: EditorExtension): void => {
      result = this.#attempt(state, spec, new Set([...sound, item]));
      sound.add(item);
    };
    const doubtful = [...this.#built.keys()].filter((item) => {
      try {
        admit(item);
        return false;
      } catch {
        return true;
      }
    });
    // An extension may have failed only for want of a later one, so it has a second chance.
    for (const item of doubtful) this.#list.call(item, () => admit(item), expectation);
    for (const item of doubtful) if (!sound.has(item)) this.#built.delete(item);
    return result;
  }
}
