export { closeTags, type TagClosing } from './close-tags.js';
export * from './dialogs/declarations.js';
export { elementForm } from './dialogs/element-form.js';
export { image as imageDialog } from './dialogs/media.js';
export { decodeEntities, encodeEntities, type EntitySets } from './entities.js';
export { escapeValue, startTag, type AttributeValue, type Insertion, type MarkupStyle } from './markup.js';
export { tagAt } from './scanning/tag-index.js';
export type { Tag } from './scanning/tags.js';
