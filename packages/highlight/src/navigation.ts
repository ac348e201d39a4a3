export { blocksOf, jumpToOtherEnd, setBlocksFolded } from './engine/navigation/blocks.js';
export { definedNames, findDefinition, type DefinedName, type Definitions } from './engine/navigation/definitions.js';
export { otherDocuments } from './engine/navigation/other-documents.js';
export { treeBlocks, type Blocks, type TextRange } from './engine/navigation/tree-blocks.js';
