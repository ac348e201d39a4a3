// What passes between the editor and the worker.
import type { Hover } from 'vscode-html-languageservice';

export interface Span {
  readonly from: number;
  readonly to: number;
}

/** One entry for the list of completions. */
export interface Suggestion {
  readonly label: string;
  /** CodeMirror's type of completion. */
  readonly type: string;
  /** What to write, as a snippet of the language server protocol. The default is the label. */
  readonly snippet?: string | undefined;
  readonly detail?: string | undefined;
  readonly documentation?: Hover['contents'] | undefined;
  readonly sortText?: string | undefined;
  /** It is deprecated, for one browser only, or seldom meant. */
  readonly isRare?: boolean | undefined;
  /** The list opens again behind it, as it does for the values of a property. */
  readonly continues?: boolean | undefined;
}

/** The completions at a place. Each replaces the span. */
export interface Suggestions extends Span {
  readonly items: readonly Suggestion[];
  /** Other sources, such as the user's snippets, may have something to add here. */
  readonly admitsOthers?: boolean;
  /** What to write behind an item of `files` or `selectors`, such as a quote that is missing. */
  readonly closer?: string;
  /** The files of a folder belong here too. `folder` is the URL up to its last slash. */
  readonly files?: { readonly folder: string; readonly kind: FileKind };
  /** So do the names in the style sheets at these URLs. */
  readonly selectors?: {
    readonly sheets: readonly string[];
    readonly kind: 'classes' | 'ids';
    readonly taken: readonly string[];
  };
}

export type FileKind = 'image' | 'style' | 'script' | 'any';

/** What a style sheet names. */
export interface SheetNames {
  readonly classes: readonly string[];
  readonly ids: readonly string[];
  readonly imports: readonly string[];
}

export interface Explanation extends Span {
  readonly contents: Hover['contents'];
}

/** Each part is between 0 and 1. */
export interface Colour {
  readonly red: number;
  readonly green: number;
  readonly blue: number;
  readonly alpha: number;
}

export interface Swatch extends Span {
  readonly colour: Colour;
}

export interface Finding extends Span {
  readonly message: string;
  readonly severity: 'error' | 'warning';
  readonly code?: string | undefined;
}

/** Tells the worker the text of the moment, as a change to the one that it was last told. */
export interface TextUpdate extends Span {
  /** The version that the change applies to. Without one, `insert` is the whole text. */
  readonly base: string | undefined;
  readonly version: string;
  readonly insert: string;
}
