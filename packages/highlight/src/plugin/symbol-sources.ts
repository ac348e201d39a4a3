import { defineExtensionPoint, type ExtensionPoint, type Subscribe, type TextDocument } from '@shoal/core';
import type { DocumentSymbol } from '../engine/symbols/symbol.js';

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
