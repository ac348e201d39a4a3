export { default } from './plugin/site-plugin.js';
