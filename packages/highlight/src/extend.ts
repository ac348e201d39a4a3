import { defineExtensionPoint, type ExtensionPoint, type Subscribe, type TextDocument } from '@shoal/core';

/** What a symbol names. It chooses the icon. */
export type SymbolKind =
  'heading' | 'element' | 'rule' | 'namespace' | 'class' | 'type' | 'function' | 'method' | 'property' | 'variable';

/** A named part of a document, at UTF-16 offsets. */
export interface DocumentSymbol {
  readonly name: string;
  readonly kind: SymbolKind;
  /** Shown faintly after the name. */
  readonly detail?: string | undefined;
  /** The whole of the part, with its body. */
  readonly from: number;
  readonly to: number;
  /** Where the cursor goes. The default is `from`. */
  readonly nameFrom?: number | undefined;
  readonly children?: readonly DocumentSymbol[] | undefined;
}

/** Finds the symbols for the outline, the breadcrumbs and "Go to symbol". */
export interface SymbolSource {
  /** Sources are asked by rank, until one gives symbols. The one that reads the syntax tree has the rank 200. */
  readonly rank?: number;
  /** Fires when the answer may differ though no text has changed, as when a language server has started. */
  readonly onChange?: Subscribe<unknown>;
  /** The symbols in the text as it was at the call, or `undefined` to leave the document to the next source. */
  symbolsOf(
    document: TextDocument,
    signal: AbortSignal,
  ): readonly DocumentSymbol[] | undefined | Promise<readonly DocumentSymbol[] | undefined>;
}

/** The sources of symbols. */
export const symbolSources: ExtensionPoint<SymbolSource> = defineExtensionPoint('shoal.symbolSources', {
  symbolsOf: 'function',
});

export { themeFormats, type ThemeFormat } from './plugin/theme-formats.js';
export type { RankedResult } from './engine/completion/merge.js';
