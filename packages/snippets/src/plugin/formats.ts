import { defineExtensionPoint, type CheckedFile, type ExtensionPoint } from '@shoal/core';
import type { SnippetLibrary } from '../engine/model.js';

/** Another kind of file that `shoal snippet` and Import can take snippets from. */
export interface SnippetFormat {
  readonly rank?: number;
  claims(file: CheckedFile): boolean;
  read(file: CheckedFile): Promise<SnippetLibrary> | SnippetLibrary;
}

/** The kinds of library beside Bluefish's snippets file. */
export const snippetFormats: ExtensionPoint<SnippetFormat> = defineExtensionPoint('shoal.snippetFormats', {
  claims: 'function',
  read: 'function',
});
