export { loadImagePreview, type ImagePreview } from './plugin/image-preview.js';
export * from './plugin/points.js';
export { markupStyle } from './plugin/preferences.js';
