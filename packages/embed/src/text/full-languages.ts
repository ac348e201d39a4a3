import type { Plugin } from '@shoal/core';
import lezer from '@shoal/highlight-lezer/plugin';
import { languageToolsPlugin } from '@shoal/highlight/plugin/language-tools';

/** All of CodeMirror's languages, with folding, matching brackets and completion. */
export const fullLanguages: readonly Plugin[] = [lezer, languageToolsPlugin];
