export { default } from './plugin/spellcheck-plugin.js';
