export { default } from './plugin/spellcheck-plugin.js';
export { spellingFilters, type SpelledFile, type SpellingFilter } from './plugin/filters.js';
