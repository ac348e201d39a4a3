import { defineExtensionPoint, type ExtensionPoint, type Host } from '@shoal/core';
import { join } from '@shoal/text/paths';
import type { ReferenceGroup } from '../engine/model.js';

/** A reference in the panel: cheap to list, and loaded on first use. */
export interface ReferenceSource {
  /** Unique and stable. */
  readonly id: string;
  readonly title: string;
  /** File name endings, with their dots. In such files a word is looked up here first. */
  readonly extensions?: readonly string[] | undefined;
  /** Its entries are completed, and explained under the pointer, where the language data `reference` is its id. */
  readonly completes?: boolean | undefined;
  readonly rank?: number;
  load(): Promise<ReferenceGroup>;
}

/** The references that plugins bring. */
export const references: ExtensionPoint<ReferenceSource> = defineExtensionPoint('shoal.references', {
  id: 'string',
  title: 'string',
  load: 'function',
  'extensions?': ['string'],
});

export const libraryName: RegExp = /^(funcref|bflib)_.*\.xml(\.gz)?$/i;

export const installedFolders: readonly string[] = ['/usr/share/bluefish/bflib', '/usr/share/bluefish'];

/** Where the user's own libraries go. Any XML file there counts, whatever its name. */
export const ownFolder = ({ settingsFolder }: Host): string => join(settingsFolder, 'references');

export const bluefishFolder = ({ homeFolder }: Host): string => join(homeFolder, '.bluefish');
