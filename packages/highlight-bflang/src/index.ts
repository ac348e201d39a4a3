export {
  foldableBlocks,
  foldBlocks,
  jumpToMatchingBlockEnd,
  matchingBlockEnds,
  unfoldBlocks,
  type TextRange,
} from './engine/features/blocks.js';
export { checkBflang } from './engine/checking/check.js';
export { jumpToDefinition } from './engine/features/identifiers.js';
export { inspect, type InspectedItem, type Inspection } from './engine/features/inspect.js';
export { bflang, bflangLanguage, type BflangOptions } from './engine/language.js';
export { findDefinition, otherDocuments } from '@shoal/highlight/navigation';
export type { Prose } from './engine/features/prose.js';
export { bflangRanges, type RangeHighlighter } from './engine/ranges.js';
export type { DefinitionOptions } from './engine/reading/reader.js';
