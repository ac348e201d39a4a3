export {
  resolveAlternatives,
  type MalformedDirective,
  type Resolution,
  type ResolveOptions,
} from './engine/resolve.js';
