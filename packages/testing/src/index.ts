export type { Answer, AskedDialog } from './scripted-dialogs.js';
export { startTestEditor, type TestEditor, type TestEditorOptions } from './test-editor.js';
