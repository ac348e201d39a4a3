export { channelsOf, hexOf, isDark, luminanceOf } from './engine/styles/colours.js';
export { fixedTags, type FixedColour, type FixedLook } from './engine/styles/fixed-looks.js';
export { definitionSource, FaultList, type DefinitionSource } from './engine/rules/fault-list.js';
export { fixedTheme, type FixedThemeOptions } from './engine/rules/fixed-theme.js';
export { lineScanner, maxLineLength, type Line, type LineHighlighter } from './engine/rules/line-scanner.js';
export type { PatternList } from './engine/patterns/list-search.js';
export { PatternEngine, type Dialect } from './engine/patterns/pattern-engine.js';
export { PatternReader } from './engine/patterns/pattern-reader.js';
export {
  PatternError,
  referencedGroups,
  setMember,
  widthOf,
  type PatternNode,
  type PatternShape,
} from './engine/patterns/pattern-tree.js';
export type { Pattern } from './engine/patterns/search.js';
export { foldCase, WordTrie } from './engine/rules/word-trie.js';
