export { Filled, type FilledProps } from './components/filled.js';
export { Form, type FormProps } from './components/form.js';
export { IconButton, IconView, type IconButtonProps } from './components/icon.js';
export { iconOfEntry, sortEntries } from './file-listing.js';
export { formatKey, keysOf, normalizeKey, objectionToKey } from './keys.js';
export { mount, useChanges } from './mount.js';
export { moveFocus } from './roving-focus.js';
export { controlStyles } from './styles/controls.js';
export { Tree, type DropPlace, type TreeDragging, type TreeProps, type TreeRow } from './components/tree.js';
