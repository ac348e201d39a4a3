export { applySnippet, problemWith, type ApplyOptions } from './apply.js';
export { checkSnippets } from './check.js';
export { defaultSnippets } from './default-library.js';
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
} from './model.js';
export { parseSnippets } from './read-library.js';
export { writeSnippets } from './write-library.js';
