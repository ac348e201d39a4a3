export { MemoryFiles } from './memory-files.js';
export { disabledPlugins, startEditor } from './start-editor.js';
