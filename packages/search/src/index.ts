export {
  describeReplaced,
  replaceInDocuments,
  type Editable,
  type Replaced,
  type ReplaceOptions,
} from './engine/documents.js';
export { replaceText } from './engine/matching.js';
export type { Query, Replacement, Template } from './engine/query.js';
export type { Scope } from './engine/scope.js';
