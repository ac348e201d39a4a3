export type { Answer, AskedDialog } from './scripted-dialogs.js';
export type { ScriptedOutput, ScriptedProgram, ScriptedShell } from './scripted-processes.js';
export { startTestEditor, type TestEditor, type TestEditorOptions } from './test-editor.js';
