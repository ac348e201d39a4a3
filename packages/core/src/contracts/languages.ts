import type { LanguageSupport } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import type { Subscribe } from '../kernel/events.js';
import { defineExtensionPoint, defineService, type ExtensionPoint, type ServiceToken } from '../kernel/tokens.js';
import type { TextDocument } from './documents.js';
import type { Files } from './host.js';
import type { FileFault } from './foreign-files.js';

/** Where a language comes from. The user's come first; among the others, origin decides only between equals in quality. */
export type LanguageOrigin = 'user' | 'installed' | 'built-in';

/** The steps of a language's `quality`. Any number between them will do too. */
export const languageQualities = {
  /** The user asked for such definitions to come first. */
  preferred: 200,
  /** A full grammar, which gives a syntax tree. */
  grammar: 80,
  /** A scanner that is kept up with its language. */
  scanner: 50,
  /** It knows little more than keywords, strings and comments. */
  simple: 40,
  /** It was written for an older form of its language. */
  outdated: 20,
} as const;

/** What a language is chosen by. */
export interface FileTraits {
  /** Without its folder. */
  readonly name: string;
  /** The first line that is not blank. */
  readonly firstLine: string;
  /** Of its text, in UTF-16 units. Without it, a file counts as small. */
  readonly length?: number;
}

/** A language: cheap to list, and loaded on first use. */
export interface LanguageEntry {
  /** Unique and stable, such as `bflang:HTML`. Of two with one id, the earlier origin wins. */
  readonly id: string;
  /** The id to be listed under when a language of an earlier origin has `id`. Without one, it is then left out. */
  readonly secondId?: string;
  readonly name: string;
  /** The usual name of its language, if `name` is another. The picker lists the definitions of one language together. */
  readonly family?: string;
  /** What the picker says it is, such as `Lezer grammar`. The default is what its id begins with. */
  readonly source?: string;
  /**
   * How well it reads its language: see {@link languageQualities}. Of those that fit a file and are not the user's own,
   * the highest wins. The default is 100, so that a plugin's language comes before Shoal's.
   */
  readonly quality?: number;
  /** A longer text goes to the best language that fits it and `suitsLargeFiles`, if there is one. */
  readonly maxLength?: number;
  /** Whether it stays fast on many megabytes. */
  readonly suitsLargeFiles?: boolean;
  /** The default is `built-in`. */
  readonly origin?: LanguageOrigin;
  /** File name endings with their dots, in any letter case. */
  readonly extensions?: readonly string[];
  /** freedesktop MIME types. `type?ext` means that type with that extension only. */
  readonly mimeTypes?: readonly string[];
  /** File types that the user gave it. For these, only the user's own definitions come before it. */
  readonly assignedTypes?: Pick<LanguageEntry, 'extensions' | 'mimeTypes'>;
  /** Left out of the language menu. */
  readonly hidden?: boolean;
  /** The file that defines it. */
  readonly path?: string;
  /** Decides between languages of one origin and quality that fit equally well. */
  readonly rank?: number;
  /** Used only where no other language fits, however loosely. The user's own give way only to each other. */
  readonly fallback?: boolean;
  /** Claims files by a rule of its own. */
  matchesName?(name: string): boolean;
  /** Consulted only when no language fits the name. */
  matchesFirstLine?(line: string): boolean;
  load(): Promise<LanguageSupport>;
}

/** Languages that plugins bring in code. */
export const languages: ExtensionPoint<LanguageEntry> = defineExtensionPoint('shoal.languages', {
  id: 'string',
  name: 'string',
  load: 'function',
  'extensions?': ['string'],
  'mimeTypes?': ['string'],
});

/** A folder in which definition files are looked for. */
export interface LanguageFolder {
  readonly path: string;
  readonly origin: LanguageOrigin;
}

/** A kind of definition file. Such files are looked for in the settings folder's `languages`, then in `folders`. */
export interface LanguageFormat {
  readonly id: string;
  readonly title: string;
  /** The endings of definition files, with their dots. */
  readonly extensions: readonly string[];
  readonly folders?: readonly LanguageFolder[];
  /** Reads as little of a file as it takes to list its language. */
  describe(path: string): Promise<LanguageEntry>;
  /**
   * For a format whose definitions may be folders, or hold any number of languages. It is asked in place of `describe`,
   * about files and folders of any name, and gives `undefined` for what is not of this format.
   */
  describeAll?(path: string, kind: 'file' | 'folder'): Promise<readonly LanguageEntry[] | undefined>;
  /** Endings that other files have too, such as `.json`. Add language… offers such files, and asks `checkNew` about them. */
  readonly sharedExtensions?: readonly string[];
  /**
   * Lists the faults of a file or folder that the user wants to add, or gives `undefined` to leave it to other formats
   * and to `fileCheckers`. It may not be on disk, so only `source` can read it. Of a folder, the files that were read are copied.
   */
  checkNew?(
    path: string,
    kind: 'file' | 'folder',
    source: Pick<Files, 'read'>,
  ): Promise<readonly FileFault[] | undefined>;
}

/** Loaders of definition files. */
export const languageFormats: ExtensionPoint<LanguageFormat> = defineExtensionPoint('shoal.languageFormats', {
  extensions: ['string'],
  'sharedExtensions?': ['string'],
  describe: 'function',
  'folders?': [{ path: 'string' }],
});

/** Knows the languages, and which one each document has. */
export interface Languages {
  /** In order of preference. */
  readonly all: readonly LanguageEntry[];
  /** Fires when the list, or a document's language, changes. */
  readonly onChange: Subscribe;
  /** Settles when the folders have been searched and every open document's language is loaded. */
  whenReady(): Promise<void>;
  /** The language that fits a file best. */
  detect(file: FileTraits): LanguageEntry | undefined;
  /** Loads the best language for a file. One that cannot be loaded is reported, and the next best is taken. */
  loadFor?(file: FileTraits): Promise<{ readonly entry: LanguageEntry; readonly support: LanguageSupport } | undefined>;
  /** Lists the language of one definition file, wherever it lies. */
  describe(path: string): Promise<LanguageEntry>;
  /** Lists all the languages of a definition file or folder. */
  describeAll?(path: string): Promise<readonly LanguageEntry[]>;
  /** Highlights a text that is not a document, in a view of the caller's own. */
  highlighting?(language: LanguageEntry): Promise<Extension>;
  of(document: TextDocument): LanguageEntry | undefined;
  /** The language that a document would have if it were not too long for it. */
  passedOverFor?(document: TextDocument): LanguageEntry | undefined;
  /** Overrides a document's language: `null` is plain text, `undefined` goes back to detecting it. */
  assign(document: TextDocument, languageId: string | null | undefined): void;
  /** Searches the folders again and reloads the languages in use. */
  reload(): Promise<void>;
}

/** The token of the {@link Languages} service. */
export const Languages: ServiceToken<Languages> = defineService('shoal.languages');
