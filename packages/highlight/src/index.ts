export { chunkIndexAt, notesOf, type ChunkNotes } from './engine/scanning/chunks.js';
export { Palette } from './engine/scanning/palette.js';
export type { Runs } from './engine/scanning/runs.js';
export { scannerLanguage } from './engine/scanning/scanner-language.js';
export type { Scanner, ScanResult } from './engine/scanning/scanner.js';
export { spansOf, type Span } from './engine/spans.js';
export { styleNames, styleTag } from './engine/styles/styles.js';
export { highlightTheme } from './engine/styles/theme.js';
