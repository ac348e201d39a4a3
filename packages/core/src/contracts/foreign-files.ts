import { defineExtensionPoint, type ExtensionPoint } from '../kernel/tokens.js';

/** Something wrong in a file. Lines and columns count from 1. */
export interface FileFault {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  /** Where the marked text ends. Without these, the word at the place is marked. */
  readonly endLine?: number | undefined;
  readonly endColumn?: number | undefined;
  /** The name of the rule. */
  readonly code?: string | undefined;
  readonly message: string;
  /** After an error the file cannot be used; after a warning it can. */
  readonly severity: 'error' | 'warning';
}

/** A file to check. Its text may be newer than the disk's, and its lines end in `\n`. */
export interface CheckedFile {
  readonly path: string;
  readonly text: string;
}

/** Finds the faults in one kind of file, for `shoal check` and while it is edited. */
export interface FileChecker {
  /** Shown beside its faults in the list of problems, such as "CSS". */
  readonly title?: string;
  /** Set to false if the plugin reports the problems of open documents itself, so that only `shoal check` asks. */
  readonly whileEditing?: boolean;
  readonly rank?: number;
  /** Whether the file is of this kind. It is asked often, so it looks at the name or the first lines only. */
  claims(file: CheckedFile): boolean;
  /** A malformed file gives faults, not an exception. They may lie in files that this one includes. */
  check(file: CheckedFile): Promise<readonly FileFault[]> | readonly FileFault[];
}

/** The checkers of definitions, snippets and menus. */
export const fileCheckers: ExtensionPoint<FileChecker> = defineExtensionPoint('shoal.fileCheckers', {
  claims: 'function',
  check: 'function',
});

/** Takes over one kind of thing from a Bluefish settings folder, which it never changes. */
export interface BluefishImporter {
  /** What it takes, such as "Snippets". */
  readonly title: string;
  readonly rank?: number;
  /** Says in a sentence what it took, or gives `undefined` if there was nothing. A second run adds nothing twice. */
  run(folder: string): Promise<string | undefined>;
}

/** What "Import from Bluefish" runs. */
export const bluefishImporters: ExtensionPoint<BluefishImporter> = defineExtensionPoint('shoal.bluefishImporters', {
  run: 'function',
});
