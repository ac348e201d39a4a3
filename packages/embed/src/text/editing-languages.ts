import { definePlugin, languages, type Plugin } from '@shoal/core';
import { languageToolsPlugin } from '@shoal/highlight/plugin/language-tools';
import manifest from '../../package.json' with { type: 'json' };
import { webLanguages } from './viewing-languages.js';

const entries = webLanguages({
  html: async () => (await import('@codemirror/lang-html')).html(),
  css: async () => (await import('@codemirror/lang-css')).css(),
  javascript: async () => (await import('@codemirror/lang-javascript')).javascript(),
});

/** The three languages of the web with completion, folding and indentation, but without the list of all the others. */
export const editingLanguages: readonly Plugin[] = [
  definePlugin({
    id: 'shoal.embed.editing-languages',
    version: manifest.version,
    activate: ({ contribute }) => void contribute(languages, ...entries),
  }),
  languageToolsPlugin,
];
