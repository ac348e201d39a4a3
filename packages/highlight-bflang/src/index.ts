export {
  foldableBlocks,
  foldBlocks,
  jumpToMatchingBlockEnd,
  matchingBlockEnds,
  unfoldBlocks,
  type TextRange,
} from './blocks.js';
export { checkBflang } from './check.js';
export { findDefinition, jumpToDefinition } from './identifiers.js';
export { inspect, type InspectedItem, type Inspection } from './inspect.js';
export { bflang, bflangLanguage, type BflangOptions } from './language.js';
export { otherDocuments } from './other-documents.js';
export type { Prose } from './prose.js';
export { bflangRanges, type RangeHighlighter } from './ranges.js';
export type { DefinitionOptions } from './reader.js';
