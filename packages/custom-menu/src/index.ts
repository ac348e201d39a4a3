export { checkCustomMenu } from './check.js';
export { defaultMenu } from './default-menu.js';
export type { CustomEntry, CustomMenu, InsertEntry, MenuEntryBase, ReplaceEntry } from './entries.js';
export { parseCustomMenu, writeCustomMenu } from './menu-file.js';
export { toSnippet, toSnippets } from './to-snippets.js';
