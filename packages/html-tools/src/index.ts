export type { Tag } from '@shoal/xml/markup';
export { closeTags, type TagClosing } from './engine/close-tags.js';
export * from './engine/dialogs/declarations.js';
export { elementForm } from './engine/dialogs/element-form.js';
export { image as imageDialog } from './engine/dialogs/media.js';
export { decodeEntities, encodeEntities, type EntitySets } from './engine/entities.js';
export { escapeValue, startTag, type AttributeValue, type Insertion, type MarkupStyle } from './engine/markup.js';
export { tagAt } from './engine/tag-index.js';
