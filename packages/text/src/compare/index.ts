export { isSameBytes } from './bytes.js';
export { difference, sharedLength, type Replacement } from './difference.js';
export { spacingChanges } from './spacing.js';
