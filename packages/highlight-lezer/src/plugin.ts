export { default } from './plugin/lezer-plugin.js';
