import type { LanguageSupport } from '@codemirror/language';
import {
  definePlugin,
  fileCheckers,
  Files,
  languageFormats,
  languages,
  type LanguageEntry,
  type Plugin,
} from '@shoal/core';
import { readText } from '@shoal/text';
import manifest from '../../package.json' with { type: 'json' };
import { builtInEntries } from './built-in-entries.js';

const engine = () => import('../engine/grammar.js');

/** Brings the languages of `@codemirror/language-data`, and compiles the user's Lezer grammars. */
const lezerPlugin: Plugin = definePlugin({
  id: 'shoal.highlight-lezer',
  version: manifest.version,
  title: 'Lezer languages',
  description: "Highlights with CodeMirror's languages, and with Lezer .grammar files of your own.",
  requires: { 'shoal.languages': '^1.0.0' },
  inject: { files: Files },
  activate({ contribute, getSignal }, { files }) {
    /** Compiling can take seconds, and any change in the languages folder has every language loaded again. */
    const compiled = new Map<string, { readonly text: string; readonly support: LanguageSupport }>();

    async function describe(path: string): Promise<LanguageEntry> {
      const [{ grammarLanguage, grammarMeta }, text] = await Promise.all([engine(), readText(files, path)]);
      const { name, extensions, fileNames, firstLines } = grammarMeta(text, { path });
      return {
        id: `lezer:${name}`,
        name,
        source: 'Lezer grammar',
        extensions,
        path,
        matchesName: (fileName) => fileNames.includes(fileName),
        matchesFirstLine: (line) => firstLines.some((part) => line.includes(part)),
        async load() {
          if (compiled.get(path)?.text !== text)
            compiled.set(path, { text, support: await grammarLanguage(text, { path, signal: getSignal() }) });
          return compiled.get(path)!.support;
        },
      };
    }

    contribute(languages, ...builtInEntries());
    contribute(languageFormats, { id: 'lezer', title: 'Lezer grammar', extensions: ['.grammar'], describe });
    contribute(fileCheckers, {
      claims: ({ path }) => /\.grammar$/i.test(path),
      check: async ({ path, text }) => (await engine()).checkGrammar(text, { path, signal: getSignal() }),
    });
  },
});
export default lezerPlugin;
