import {
  definePlugin,
  fileCheckers,
  Files,
  Host,
  languageFormats,
  languageQualities,
  languages,
  type LanguageEntry,
  type Plugin,
} from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import { endings, isArchive, kindOf, mayBeGrammar } from './file-kinds.js';
import { shippedLanguages } from './shipped.generated.js';

const library = () => import('./grammar-library.js');

export const grammarsPlugin: Plugin = definePlugin({
  id: 'shoal.highlight-textmate',
  version: manifest.version,
  title: 'TextMate languages',
  description:
    'Highlights Vue, Svelte, Twig and more, and with any TextMate grammar or the grammars of a VS Code extension.',
  requires: { 'shoal.languages': '^1.0.0' },
  inject: { files: Files, host: Host },
  activate({ contribute }, services) {
    const shipped = shippedLanguages.map(([scopeName, name, files, beatsLezer]): LanguageEntry => ({
      id: `textmate:${scopeName}`,
      name,
      source: 'TextMate grammar',
      quality: (beatsLezer ? languageQualities.grammar : languageQualities.scanner) + 10,
      extensions: files.split(' ').filter((file) => file.startsWith('.')),
      matchesName: (fileName) => files.split(' ').includes(fileName),
      load: async () => (await library()).loadShipped(services, scopeName),
    }));
    contribute(languages, ...shipped);

    async function describeAll(path: string, kind: 'file' | 'folder'): Promise<LanguageEntry[] | undefined> {
      const isCandidate = kind === 'folder' || isArchive(path) || mayBeGrammar(path);
      return isCandidate ? (await library()).languagesAt(services, path, kind) : undefined;
    }
    contribute(languageFormats, {
      id: 'textmate',
      title: 'TextMate grammar or VS Code extension',
      extensions: endings,
      sharedExtensions: ['.json'],
      describeAll,
      checkNew: async (...given) => (await import('./check-files.js')).checkNew(services, ...given),
      async describe(path) {
        const [first] = (await describeAll(path, 'file')) ?? [];
        if (!first) throw new Error(`${path} holds no language`);
        return first;
      },
    });
    contribute(fileCheckers, {
      claims: (file) => kindOf(file) !== undefined,
      check: async (file) => (await import('./check-files.js')).checkFile(services, file),
    });
  },
});
