import { defineExtensionPoint, type ExtensionPoint, type TextChange, type TextDocument } from '@shoal/core';

/** What a formatter is asked for. */
export interface FormatRequest {
  /** The selection. Without it, the whole document is meant. */
  readonly range?: { readonly from: number; readonly to: number } | undefined;
  /** One level of indentation: a tab, or some spaces. */
  readonly indent: string;
  readonly tabSize: number;
  /** Aborted when the answer is no longer wanted. */
  readonly signal: AbortSignal;
}

/** Lays out one kind of document, for the Format commands, for a save and for `shoal format`. */
export interface Formatter {
  readonly title: string;
  /** Formatters are asked by rank, until one gives changes. */
  readonly rank?: number;
  /** Whether the document is of its kind. It is asked often, so it answers from the name or the language. */
  claims(document: TextDocument): boolean;
  /** The changes to the text as it was at the call, or `undefined` to leave the document to the next formatter. */
  format(
    document: TextDocument,
    request: FormatRequest,
  ): readonly TextChange[] | undefined | Promise<readonly TextChange[] | undefined>;
}

/** The editor's formatters. */
export const formatters: ExtensionPoint<Formatter> = defineExtensionPoint('shoal.formatters', {
  title: 'string',
  claims: 'function',
  format: 'function',
});

/** How one document is indented. What is left out is up to the next source, and at last to the preferences. */
export interface DocumentIndentation {
  readonly useSpaces?: boolean | undefined;
  readonly tabWidth?: number | undefined;
  /** How many spaces make one level. The default is the tab width. */
  readonly indentWidth?: number | undefined;
}

/** Knows how some documents are indented. When its answer changes, it calls `Documents.reconfigure`. */
export interface IndentationSource {
  /** The lowest rank wins. The user's choice for a document has 0, and what its text shows has 200. */
  readonly rank?: number;
  indentationOf(document: TextDocument): DocumentIndentation | undefined;
}

/** The sources of indentation. */
export const indentationSources: ExtensionPoint<IndentationSource> = defineExtensionPoint('shoal.indentationSources', {
  indentationOf: 'function',
});
