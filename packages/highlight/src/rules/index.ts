export { hexOf, isDark } from '../colours.js';
export { fixedTags, type FixedColour, type FixedLook } from '../fixed-looks.js';
export { definitionSource, FaultList, type DefinitionSource } from './fault-list.js';
export { fixedTheme, type FixedThemeOptions } from './fixed-theme.js';
export { lineScanner, maxLineLength, type Line, type LineHighlighter } from './line-scanner.js';
export { PatternEngine, type Dialect, type Pattern } from './pattern-engine.js';
export { PatternReader } from './pattern-reader.js';
export { PatternError, referencedGroups, setMember, widthOf, type PatternNode } from './pattern-tree.js';
export { foldCase, WordTrie } from './word-trie.js';
