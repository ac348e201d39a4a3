export { resolveAlternatives, type MalformedDirective, type Resolution, type ResolveOptions } from './resolve.js';
