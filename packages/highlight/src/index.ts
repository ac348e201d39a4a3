export { chunkIndexAt, notesOf, type ChunkNotes } from './chunks.js';
export { Palette } from './palette.js';
export type { Runs } from './runs.js';
export { scannerLanguage, type Scanner, type ScanResult } from './scanner-language.js';
export { spansOf, type Span } from './spans.js';
export { styleNames, styleTag } from './styles.js';
export { highlightTheme } from './theme.js';
