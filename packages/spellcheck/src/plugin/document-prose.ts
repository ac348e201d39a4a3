import { proseOfKind } from '../engine/prose/known-kinds.js';
import type { Prose } from '../engine/prose/prose.js';
import type { SpelledFile, SpellingFilter } from './filters.js';

/** The filter for a file, or `undefined` if its language decides. */
export function filterFor(file: SpelledFile, contributed: readonly SpellingFilter[]): Prose | undefined {
  return contributed.find((filter) => filter.claims(file)) ?? proseOfKind(file.name, file.language);
}
