export { bflang, type BflangOptions } from './language.js';
