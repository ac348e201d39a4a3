export { default } from './plugin/import-plugin.js';
