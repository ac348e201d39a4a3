export { default } from './plugin/search-plugin.js';
export { searchInFiles } from './plugin/files-plugin.js';
