export { MemoryFiles } from './memory-files.js';
export { disabledPlugins, startEditor, type StartOptions } from './start-editor.js';
