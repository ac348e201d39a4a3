export { default } from './plugin/reference-plugin.js';
