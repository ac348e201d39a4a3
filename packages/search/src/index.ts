export {
  describeReplaced,
  replaceInDocuments,
  type Editable,
  type Replaced,
  type ReplaceOptions,
} from './documents.js';
export { replaceText } from './matching.js';
export type { Query, Replacement, Template } from './query.js';
export type { Scope } from './scope.js';
