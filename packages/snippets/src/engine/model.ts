import type { XmlElement } from '@shoal/xml';

/** What was read from a file. Copy it along when you change it, and what Shoal does not know survives a save. */
export interface FromFile {
  readonly origin?: XmlElement | undefined;
}

/** A value to ask for. The first fills `%0`. */
export interface SnippetParameter extends FromFile {
  readonly name: string;
  /** The field gets a file chooser. */
  readonly isFile?: boolean | undefined;
}

/** What both kinds of snippet have. */
export interface SnippetBase extends FromFile {
  readonly title: string;
  readonly description?: string | undefined;
  /** As GTK writes it: `<Control><Shift>b`. */
  readonly accelerator?: string | undefined;
  readonly parameters: readonly SnippetParameter[];
}

/** Puts text before and after the cursor or selection. */
export interface InsertSnippet extends SnippetBase {
  readonly kind: 'insert';
  readonly before: string;
  readonly after: string;
}

/** Replaces every match. In the replacement of a pattern, `\0` is the whole match and `\1` the first group. */
export interface ReplaceSnippet extends SnippetBase {
  readonly kind: 'replace';
  readonly search: string;
  readonly replacement: string;
  readonly scope: 'document' | 'cursor' | 'selection' | 'all';
  /** A snippets file knows no POSIX patterns, so one is written there as the Perl pattern that stands for it. */
  readonly matching: 'normal' | 'perl' | 'posix';
  readonly caseSensitive: boolean;
  /** With normal matching, `\n`, `\t` and the like stand for those characters. */
  readonly escapes: boolean;
}

/** Something to run. */
export type Snippet = InsertSnippet | ReplaceSnippet;

/** A tree of branches and snippets. */
export interface SnippetLibrary extends FromFile {
  readonly entries: readonly SnippetEntry[];
  /** Elements of other files, whose comments and unknown children are written behind the entries. */
  readonly absorbed?: readonly XmlElement[] | undefined;
}

/** A titled part of a library. */
export interface SnippetBranch extends SnippetLibrary {
  readonly kind: 'branch';
  readonly title: string;
}

/** What a library or branch holds. */
export type SnippetEntry = Snippet | SnippetBranch;

export const textsOf = (snippet: Snippet): [string, string] =>
  snippet.kind === 'insert' ? [snippet.before, snippet.after] : [snippet.search, snippet.replacement];

/** The first snippet that a list of titles leads to. Every branch of a repeated title is searched. */
export function findSnippet({ entries }: SnippetLibrary, [title, ...rest]: readonly string[]): Snippet | undefined {
  for (const entry of entries) {
    if (entry.title !== title) continue;
    const found = entry.kind === 'branch' ? findSnippet(entry, rest) : rest.length === 0 ? entry : undefined;
    if (found) return found;
  }
  return undefined;
}
