export { snippetFormats, type SnippetFormat } from './formats.js';
export { scopeField } from './scope-field.js';
export { runSnippet, snippetMenu, type SnippetServices } from './snippet-menu.js';
export { openStoredFile, type StoredFile, type StoredFormat } from './stored-file.js';
