export { createEditor } from './create-editor.js';
export type { Editor, EditorOptions, EditorSettings } from './editor.js';
