export { disabledPlugins, startEditor } from './start-editor.js';
