export { default } from './plugin/thumbnails-plugin.js';
