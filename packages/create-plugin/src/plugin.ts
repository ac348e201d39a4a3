export { default } from './plugin/create-command-plugin.js';
