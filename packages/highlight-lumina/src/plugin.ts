export { default } from './plugin/lumina-plugin.js';
