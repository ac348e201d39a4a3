export { default } from './plugin/xshd-plugin.js';
