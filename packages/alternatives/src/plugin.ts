export { default } from './plugin/alternatives-plugin.js';
