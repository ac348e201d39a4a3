import { history, historyField } from '@codemirror/commands';
import { Compartment, EditorState, Transaction, type Extension, type Text } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { createEmitter, type Dispose, type Emitter, type TextDocument } from '@shoal/core';
import { difference } from '@shoal/text/compare';
import type { EditorSettings } from '../editor.js';

const historyReset = new Compartment();

/** CodeMirror makes a field anew when it is configured with another `init`. */
const emptyHistory = (): Extension =>
  historyField.init(() => EditorState.create({ extensions: history() }).field(historyField));

/** An editor's text and settings. They can be read and set before a kernel shows them, and after it has stopped. */
export class TextModel {
  /** The document needs this among its extensions. */
  readonly extension: Extension = historyReset.of([]);
  /** Fires after each change to the text, except by setting `value`. */
  readonly edits: Emitter = createEmitter(reportError);
  /** Fires with the settings as they were before. */
  readonly reconfigured: Emitter<EditorSettings> = createEmitter(reportError);
  settings: EditorSettings;
  document: TextDocument | undefined;
  view: EditorView | undefined;
  #text = '';
  /** What `#text` was last read from, since forms and frameworks ask for the value several times for each key. */
  #readFrom: Text | undefined;
  #setting: Transaction | undefined;

  constructor(value: string, settings: EditorSettings) {
    this.value = value;
    this.settings = settings;
  }

  get value(): string {
    const doc = this.document?.state.doc;
    if (doc && doc !== this.#readFrom) this.#text = doc.toString();
    this.#readFrom = doc;
    return this.#text;
  }

  set value(value: string) {
    const text = String(value ?? '').replace(/\r\n?/g, '\n');
    if (!this.document) this.#text = text;
    else if (text !== this.value) {
      this.#setting = this.document.state.update({
        changes: difference(this.value, text),
        // Undo must not bring back pieces of the text that this one replaces.
        effects: historyReset.reconfigure(emptyHistory()),
        annotations: [Transaction.remote.of(true), Transaction.addToHistory.of(false)],
        filter: false,
      });
      this.document.dispatch(this.#setting);
      this.#setting = undefined;
    }
  }

  configure(change: EditorSettings): void {
    const before = this.settings;
    if (Object.entries(change).every(([name, value]) => before[name as keyof EditorSettings] === value)) return;
    this.settings = { ...before, ...change };
    this.reconfigured.emit(before);
  }

  /** Keeps the text in `document` until the result is called. */
  attach(document: TextDocument): Dispose {
    this.document = document;
    const stop = document.onTransaction((transaction) => {
      if (transaction.docChanged && transaction !== this.#setting) this.edits.emit();
    });
    return () => {
      stop();
      this.#text = this.value;
      this.document = undefined;
    };
  }
}
