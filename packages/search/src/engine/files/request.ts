import type { Query, Replacement } from '../query.js';

/** A file or folder to search. */
export interface Place {
  readonly path: string;
  /** What results call it. A file inside a folder is named from here on, so `''` gives relative names. */
  readonly name: string;
  readonly kind: 'file' | 'folder';
  /** The folder from which globs with a slash are read. */
  readonly base: string;
  /** The outermost folder whose `.gitignore` counts. */
  readonly top: string;
}

/** What to make of a file's matches: the first few as data, a line of text for each, or a diff of their replacement. */
export type Output =
  | { readonly kind: 'hits'; readonly most: number }
  | { readonly kind: 'lines' }
  | { readonly kind: 'diff'; readonly replacement: Replacement['replacement'] };

/** A search in files. It is plain JSON, since it travels to the server and on to workers. */
export interface FileSearch {
  readonly query: Query;
  readonly places: readonly Place[];
  /** As in `.gitignore`, and with `{a,b}`. One that begins with `!` excludes. */
  readonly globs: readonly string[];
  readonly includeIgnored: boolean;
  readonly includeBinary: boolean;
  readonly output: Output;
  /** The files that the caller has open, and so searches by itself. */
  readonly open: readonly string[];
}

/** A match, with the part of its line that is worth showing. */
export interface Hit {
  /** Both are counted from 1. */
  readonly line: number;
  readonly column: number;
  readonly length: number;
  readonly before: string;
  readonly matched: string;
  readonly after: string;
}

/** The matches in one text, in the form that the {@link Output} asks for. */
export interface Findings {
  readonly count: number;
  readonly hits?: readonly Hit[];
  readonly report?: string;
}

/** A file with matches. */
export interface FoundFile extends Findings {
  readonly kind: 'found';
  readonly path: string;
  readonly name: string;
  readonly lineEnding: NonNullable<Query['lineEnding']>;
}

/** What a search has to say of a file. Of one without matches it says nothing. */
export type FileResult =
  | FoundFile
  | { readonly kind: 'open'; readonly path: string; readonly name: string }
  | { readonly kind: 'unread'; readonly message: string };

/** As large as a file that the editor opens. */
export const largestFile: number = 256 * 2 ** 20;

export const unread = (error: unknown): FileResult => ({
  kind: 'unread',
  message: error instanceof Error ? error.message : String(error),
});

export const tooLarge = (path: string): Error => new RangeError(`Cannot search ${path}: it is larger than 256 MB`);

export function nameOf(path: string, place: Place): string {
  if (place.kind === 'file') return place.name;
  const inside = path.slice(place.path.length).replace(/^\//, '');
  return place.name === '' || place.name.endsWith('/') ? place.name + inside : `${place.name}/${inside}`;
}

/** A file's text as an editor holds it, with `\n` for each line break, and the other spelling that a search may use. */
export function withLineFeeds(text: string): { text: string; lineEnding: FoundFile['lineEnding'] } {
  if (!text.includes('\r')) return { text, lineEnding: '\n' };
  return { text: text.replace(/\r\n?/g, '\n'), lineEnding: text.includes('\n') ? '\r\n' : '\r' };
}
