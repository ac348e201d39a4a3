export { loadReference, type BuiltInReference } from './engine/built-in.js';
export { insertionOf, type Insertion } from './engine/insertion.js';
export { readLibrary } from './engine/library.js';
export type {
  ReferenceEntry,
  ReferenceGroup,
  ReferenceItem,
  ReferenceNode,
  ReferenceNote,
  ReferenceParameter,
} from './engine/model.js';
