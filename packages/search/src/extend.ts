import { defineExtensionPoint, type ExtensionPoint } from '@shoal/core';
import type { Replacement } from './engine/query.js';

/** A replacement that the user has kept for later. */
export interface SavedReplacement {
  readonly title: string;
  /** Says where it is kept. */
  readonly detail?: string;
  /** Asks the user for whatever it needs. It gives `undefined` if the user cancels. */
  prepare(): Promise<Replacement | undefined>;
}

/** A keeper of replacements, such as the snippet library. */
export interface ReplacementSource {
  readonly rank?: number;
  list(): readonly SavedReplacement[] | Promise<readonly SavedReplacement[]>;
}

/** What can be run on the files that a search has found. */
export const replacementSources: ExtensionPoint<ReplacementSource> = defineExtensionPoint('shoal.replacementSources', {
  list: 'function',
});
