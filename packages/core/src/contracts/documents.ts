import type { EditorState, Extension, Transaction, TransactionSpec } from '@codemirror/state';
import type { Subscribe } from '../kernel/events.js';
import { defineExtensionPoint, defineService, type ExtensionPoint, type ServiceToken } from '../kernel/tokens.js';

/** How a document's text becomes bytes. */
export interface FileFormat {
  /** A WHATWG encoding name in lower case, such as `utf-8` or `shift_jis`. */
  readonly encoding: string;
  readonly byteOrderMark: boolean;
  /** What a new line break is saved as. In the editor's state every line break is `\n`. */
  readonly lineEnding: '\n' | '\r\n' | '\r';
}

/** An open text. It needs no view, so the same code edits it in the window, on the command line and in tests. */
export interface TextDocument {
  /** Stays the same for as long as the document is open. */
  readonly id: string;
  /** `undefined` until the document is first saved. */
  readonly path: string | undefined;
  readonly name: string;
  readonly state: EditorState;
  readonly format: FileFormat;
  /** Some line breaks are saved differently from `format.lineEnding`, for as long as no edit replaces them. */
  readonly hasMixedLineEndings: boolean;
  /** Whether there is something to save. */
  readonly modified: boolean;
  /** Fires after each transaction. */
  readonly onTransaction: Subscribe<Transaction>;
  /** Applies a transaction, as `EditorView.dispatch` does. With `state`, this makes a document a `StateCommand` target. */
  dispatch(this: void, change: Transaction | TransactionSpec): void;
  /**
   * Puts `before` in front of each selection and `after` behind it, as one undo step.
   * The same text stays selected; a bare cursor ends up between the two.
   */
  insert(before: string, after?: string): void;
  setFormat(format: Partial<FileFormat>): void;
}

/** What happened to a document. `properties` means its path, name, format or `modified`. */
export interface DocumentEvent {
  readonly kind: 'opened' | 'closed' | 'activated' | 'deactivated' | 'transaction' | 'properties' | 'saved';
  readonly document: TextDocument;
  /** There if `kind` is `transaction`. A listener ahead of yours may already have moved the document on from it. */
  readonly transaction?: Transaction;
}

/** How to open a file. */
export interface OpenOptions {
  /** Where to put the cursor, counted from 1. */
  readonly line?: number | undefined;
  readonly column?: number | undefined;
  /** Overrides the detected encoding. */
  readonly encoding?: string | undefined;
  /** Leaves the active document as it is. */
  readonly background?: boolean;
}

/** The open documents. It asks no questions: the `file.*` commands do that. */
export interface Documents {
  /** In the order of their tabs. */
  readonly all: readonly TextDocument[];
  readonly active: TextDocument | undefined;
  readonly onChange: Subscribe<DocumentEvent>;
  /** Opens a file, or finds it among the open ones. */
  open(path: string, options?: OpenOptions): Promise<TextDocument>;
  /** Makes an untitled document and activates it, unless `background`. A `name` with an extension picks its language. */
  create(options?: { readonly text?: string; readonly name?: string; readonly background?: boolean }): TextDocument;
  activate(document: TextDocument): void;
  /** Leaves no document active until the next is activated, as while a tab that is not text is in front. */
  deactivate?(): void;
  /** Moves a document to another place in `all`. */
  move(document: TextDocument, index: number): void;
  /**
   * Writes a document, to `path` if given. It fails with the code `ECHANGED` if another program changed the file,
   * unless `overwrite`, and with `EUNENCODABLE` if the encoding cannot hold the text. A failure changes nothing.
   */
  save(document: TextDocument, options?: { readonly path?: string; readonly overwrite?: boolean }): Promise<void>;
  /** The bytes that a save would write now, without the save hooks. It fails as `save` does, with `EUNENCODABLE`. */
  bytesOf(document: TextDocument): Uint8Array;
  /** Reads the file again, as a step that can be undone. */
  revert(document: TextDocument, options?: { readonly encoding?: string }): Promise<void>;
  /** Closes a document, saved or not. */
  close(document: TextDocument): void;
  /** Renames a file or folder, and takes the open documents along. */
  rename(from: string, to: string): Promise<void>;
  /** Tells of each `rename`, whether or not a document was open there, once the open ones have their new paths. */
  readonly onRename?: Subscribe<{ readonly from: string; readonly to: string }>;
  /** Asks the {@link editorExtensions} again, for one document or for all. */
  reconfigure(document?: TextDocument): void;
}

/** The token of the {@link Documents} service. */
export const Documents: ServiceToken<Documents> = defineService('shoal.documents');

/** CodeMirror extensions for the documents. */
export interface EditorExtension {
  /**
   * A function is asked again when a preference or the document's path changes. Define state fields and view plugins
   * outside it, so that they keep their state.
   */
  readonly extension: Extension | ((document: TextDocument) => Extension);
  /** A lower rank has the higher precedence. */
  readonly rank?: number;
}

/** The CodeMirror extensions of every document. */
export const editorExtensions: ExtensionPoint<EditorExtension> = defineExtensionPoint('shoal.editorExtensions', {});

/** A last edit before a document is written. One that throws or takes over 5 seconds is reported, and the save goes on. */
export interface SaveHook {
  readonly rank?: number;
  /** `target.path` is where the document is about to be written, which at Save as is not yet its own path. */
  beforeSave(document: TextDocument, target?: { readonly path: string }): void | Promise<void>;
}

/** What runs before each save. */
export const saveHooks: ExtensionPoint<SaveHook> = defineExtensionPoint('shoal.saveHooks', { beforeSave: 'function' });
