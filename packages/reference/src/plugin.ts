export { default } from './plugin/reference-plugin.js';
export { references, type ReferenceSource } from './plugin/sources.js';
