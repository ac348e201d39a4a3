export { loadReference, type BuiltInReference } from './built-in.js';
export { insertionOf, type Insertion } from './insertion.js';
export { readLibrary } from './library.js';
export type {
  ReferenceEntry,
  ReferenceGroup,
  ReferenceItem,
  ReferenceNode,
  ReferenceNote,
  ReferenceParameter,
} from './model.js';
