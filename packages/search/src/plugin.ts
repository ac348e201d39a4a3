export { default } from './plugin/search-plugin.js';
