export { default } from './plugin/editing-plugin.js';
