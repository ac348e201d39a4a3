export { applySnippet, problemWith, type ApplyOptions } from './engine/apply.js';
export { checkSnippets } from './engine/file/check.js';
export { defaultSnippets } from './engine/default-library.js';
export {
  findSnippet,
  type FromFile,
  type InsertSnippet,
  type ReplaceSnippet,
  type Snippet,
  type SnippetBase,
  type SnippetBranch,
  type SnippetEntry,
  type SnippetLibrary,
  type SnippetParameter,
} from './engine/model.js';
export { parseSnippets } from './engine/file/read-library.js';
export { writeSnippets } from './engine/file/write-library.js';
