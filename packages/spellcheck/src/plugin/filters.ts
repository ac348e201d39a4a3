import { defineExtensionPoint, type ExtensionPoint } from '@shoal/core';
import type { Prose } from '../engine/prose/prose.js';

/** What a filter is chosen by. */
export interface SpelledFile {
  /** Without its folder. */
  readonly name: string;
  /** The name of its language, if it has one. */
  readonly language: string | undefined;
}

/** Says what is prose in one kind of file. The first filter that claims a file wins; the built-in ones come after all. */
export interface SpellingFilter extends Prose {
  readonly rank?: number;
  claims(file: SpelledFile): boolean;
}

/** Filters for spell checking. */
export const spellingFilters: ExtensionPoint<SpellingFilter> = defineExtensionPoint('shoal.spellingFilters', {
  claims: 'function',
  ranges: 'function',
});
