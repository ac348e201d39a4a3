export type { DocumentSymbol, SymbolKind } from './engine/symbols/symbol.js';
export { symbolSources, type SymbolSource } from './plugin/symbol-sources.js';
export { themeFormats, type ThemeFormat } from './plugin/theme-formats.js';
export type { RankedResult } from './engine/completion/merge.js';
