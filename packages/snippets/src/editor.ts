export { snippetFormats, type SnippetFormat } from './plugin/formats.js';
export { scopeField } from './plugin/scope-field.js';
export { runSnippet, snippetMenu } from './plugin/snippet-menu.js';
export type { SnippetServices } from './plugin/services.js';
export { openStoredFile, type StoredFile, type StoredFormat } from './plugin/stored-file.js';
export { offerReplacements } from './plugin/offer-replacements.js';
