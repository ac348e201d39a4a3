import {
  colorPreference,
  definePlugin,
  fileCheckers,
  Files,
  languageFormats,
  Languages,
  preferencePanels,
  Preferences,
  type LanguageEntry,
  type Plugin,
} from '@shoal/core';
import { readText } from '@shoal/text';
import manifest from '../../package.json' with { type: 'json' };
import { defaultColors } from '../engine/named-colours.js';

const labels: Readonly<Record<string, string>> = {
  keyword: 'Keywords',
  altkeyword: 'Other keywords',
  class: 'Classes',
  text: 'Text',
  function: 'Functions',
  comment: 'Comments',
  preprocessor: 'Preprocessor',
  'bracket-found': 'Matched bracket',
  'bracket-missing': 'Missing bracket, and flagged text',
};

const colourPreferences = Object.entries(labels).map(([name, label]) => ({
  name,
  preference: colorPreference({
    id: `lumina.colors.${name}`,
    label: `${label} (${name})`,
    default: defaultColors[name]!,
    section: 'Named colours of .syntax files, as shown in the light theme',
  }),
}));

const engine = () => import('../engine/language.js');

/** Reads Lumina's rule files, and offers their named colours as preferences. */
const luminaPlugin: Plugin = definePlugin({
  id: 'shoal.highlight-lumina',
  version: manifest.version,
  title: 'Lumina languages',
  description: 'Highlights with the .syntax rule files of the Lumina text editor.',
  inject: { files: Files, languages: Languages, preferences: Preferences },
  activate({ contribute, onDispose }, { files, languages, preferences }) {
    const colors = (): Record<string, string> =>
      Object.fromEntries(colourPreferences.map(({ name, preference }) => [name, preferences.get(preference)]));

    async function describe(path: string): Promise<LanguageEntry> {
      const [{ lumina, luminaMeta }, text] = await Promise.all([engine(), readText(files, path)]);
      const meta = luminaMeta(text, { path });
      return { ...meta, id: `lumina:${meta.name}`, path, load: async () => lumina(text, { path, colors: colors() }) };
    }

    contribute(languageFormats, { id: 'lumina', title: 'Lumina rule file', extensions: ['.syntax'], describe });
    contribute(fileCheckers, {
      claims: ({ path }) => /\.syntax$/i.test(path),
      check: async ({ path, text }) => (await engine()).checkLumina(text, { path }),
    });
    contribute(preferencePanels, {
      title: 'Lumina colours',
      rank: 48,
      preferences: colourPreferences.map(({ preference }) => preference),
    });
    onDispose(
      preferences.onChange((id) => {
        if (id.startsWith('lumina.colors.')) void languages.reload();
      }),
    );
  },
});
export default luminaPlugin;
