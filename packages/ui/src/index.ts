export { Form, type FormProps } from './components/form.js';
export { IconButton, IconView, type IconButtonProps } from './components/icon.js';
export { formatKey, keysOf, normalizeKey, objectionToKey } from './keys.js';
export { mount, useChanges } from './mount.js';
export { moveFocus } from './roving-focus.js';
export { controlStyles } from './styles.js';
export { Tree, type DropPlace, type TreeProps, type TreeRow } from './components/tree.js';
