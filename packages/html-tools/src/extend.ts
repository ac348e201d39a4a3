export { loadImagePreview, type ImagePreview } from './image-preview.js';
export * from './points.js';
export { markupStyle } from './preferences.js';
