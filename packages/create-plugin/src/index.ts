export { pluginFiles } from './engine/plugin-files.js';
