export { default } from './plugin/custom-menu-plugin.js';
