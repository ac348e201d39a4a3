export { checkCustomMenu } from './engine/check.js';
export { defaultMenu } from './engine/default-menu.js';
export type { CustomEntry, CustomMenu, InsertEntry, MenuEntryBase, ReplaceEntry } from './engine/entries.js';
export { parseCustomMenu, writeCustomMenu } from './engine/menu-file.js';
export { toSnippet, toSnippets } from './engine/to-snippets.js';
