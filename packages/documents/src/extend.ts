import {
  defineExtensionPoint,
  defineService,
  type ExtensionPoint,
  type ServiceToken,
  type TextChange,
  type TextDocument,
} from '@shoal/core';

/** A file's text as edits see it: the unsaved text if the file is open, with `\n` for every line break. */
export interface FileText {
  readonly text: string;
  /** Differs after each change. For a file that is not open, it is the `version` that `Files.stat` gives. */
  readonly version: string;
}

/** The changes to one file. */
export interface FileChanges {
  /** Where the file lies before the edit's moves. */
  readonly path: string;
  /** The version of the text that the changes were worked out for. */
  readonly version: string;
  /** They must not overlap. */
  readonly changes: readonly TextChange[];
}

/** A file or folder to rename or move. */
export interface FileMove {
  readonly from: string;
  readonly to: string;
}

/** An edit to many files. */
export interface FileEdit {
  /** Names the edit in its preview and in the offer to undo it, as in "Rename total to sum". */
  readonly title: string;
  readonly files: readonly FileChanges[];
  /** Files or folders to move, after the changes. Missing folders are made, and nothing is overwritten. */
  readonly moves?: readonly FileMove[];
}

/** An edit that was made. */
export interface AppliedEdit {
  /** What is left of the edit after the user has narrowed it. */
  readonly edit: FileEdit;
  /** Takes the edit back in all files or, if one has changed since, in none. */
  undo(): Promise<void>;
}

/** Edits many files at once: all of them or none, and no byte but those of the changes. */
export interface FileEdits {
  read(path: string): Promise<FileText>;
  /**
   * Shows the edit for the user to narrow, unless `preview` is false, and makes it. It gives `undefined` if the user
   * cancels. Before anything is written, it fails with the code `ECHANGED` if a file has another version by now, with
   * `EUNENCODABLE` if one cannot hold a new character, and with `EEXIST` if a move would overwrite. `onUndo` is
   * called once the edit has been undone, by whomever.
   */
  apply(
    edit: FileEdit,
    options?: { readonly preview?: boolean; readonly onUndo?: () => void },
  ): Promise<AppliedEdit | undefined>;
}

/** The token of the {@link FileEdits} service. */
export const FileEdits: ServiceToken<FileEdits> = defineService('shoal.fileEdits');

/** Has a say before the user moves or deletes files. It gets a minute, and the user can cancel the wait. */
export interface FileParticipant {
  readonly rank?: number;
  /** The changes that keep other files working after the moves. They are previewed, and made together with the moves. */
  changesForMoves?(moves: readonly FileMove[], signal: AbortSignal): Promise<readonly FileChanges[]>;
  /** Says in a sentence why the user may not want to delete these files or folders. */
  warningOnDelete?(paths: readonly string[], signal: AbortSignal): Promise<string | undefined>;
}

/** Whom the commands `file.move` and `file.confirmDelete` ask. */
export const fileParticipants: ExtensionPoint<FileParticipant> = defineExtensionPoint('shoal.fileParticipants', {});

/** Work on a file that has just been read, which `Documents.open` waits for. The document has its tab by then. */
export interface OpenHook {
  readonly rank?: number;
  afterOpen(document: TextDocument): void | Promise<void>;
}

/** What runs after each file is opened. One that throws or takes over 5 seconds is reported. */
export const openHooks: ExtensionPoint<OpenHook> = defineExtensionPoint('shoal.openHooks', { afterOpen: 'function' });

/** A text to start a new document from. */
export interface FileTemplate {
  readonly title: string;
  /** With its dot. It picks the document's language. */
  readonly extension: string;
  readonly rank?: number;
  /** A charset that the text declares is changed to that of new files. */
  load(): string | Promise<string>;
}

/** What "New from template" offers besides the user's own. */
export const fileTemplates: ExtensionPoint<FileTemplate> = defineExtensionPoint('shoal.fileTemplates', {
  title: 'string',
  extension: 'string',
  load: 'function',
});
