import {
  definePlugin,
  Documents,
  fileCheckers,
  Files,
  Host,
  languageFormats,
  languageQualities,
  languages,
  Languages,
  preferencePanels,
  Preferences,
  readableFolders,
  type Dispose,
  type LanguageEntry,
  type LanguageFolder,
  type Plugin,
} from '@shoal/core';
import { readableText, readText } from '@shoal/text';
import { dirname, join } from '@shoal/text/paths';
import manifest from '../../package.json' with { type: 'json' };
import { DefinitionFiles, type WholeDefinition } from './definition-files.js';
import { descriptionsOf, readHeader, type Header } from '../engine/reading/header.js';
import { ownHeaders } from './headers.generated.js';
import { Options } from '../engine/reading/options.js';
import { extraFileTypes, preferBluefish, settingPrefix, settingsOf } from './settings.js';

/** The headers of all of Bluefish's definitions end within half of this. */
const headerBytes = 16_384;

const installedFolder = '/usr/share/bluefish/bflang';

/** What the other formats call the languages that Bluefish names differently. */
const families = new Map([
  ['Diff/Patch', 'diff'],
  ['Generic HTML', 'HTML'],
  ['Google Go', 'Go'],
  ['HTML5', 'HTML'],
  ['Javascript', 'JavaScript'],
  ['Latex', 'LaTeX'],
  ['Pascal and Delpi', 'Pascal'],
]);

const isDefinitionFile = (path: string): boolean => /\.(bflang2|bfinc)$/i.test(path);

export const definitionsPlugin: Plugin = definePlugin({
  id: 'shoal.highlight-bflang',
  version: manifest.version,
  title: 'Bluefish languages',
  description: 'Highlights with bflang2 definitions: yours, those of an installed Bluefish, and a few built in.',
  inject: { files: Files, host: Host, documents: Documents, catalogue: Languages, preferences: Preferences },
  activate({ contribute, onDispose, getSignal }, { files, host, documents, catalogue, preferences }) {
    const signal = getSignal();
    const bluefishFolder = join(host.homeFolder, '.bluefish');
    const folders: LanguageFolder[] = [
      { path: bluefishFolder, origin: 'user' },
      { path: installedFolder, origin: 'installed' },
    ];
    const paths = folders.map(({ path }) => path);
    const definitionFiles = new DefinitionFiles(files, [join(host.settingsFolder, 'languages'), ...paths]);
    const own = Object.entries(ownHeaders).map(([path, text]) => ({ path, header: readHeader({ path, text }, true)! }));
    /** Of options, by name. One definition's description serves all. */
    const descriptions = new Map<string, string>();

    async function read({ name, path }: Pick<LanguageEntry, 'name' | 'path'>): Promise<WholeDefinition> {
      if (path !== undefined) return definitionFiles.read(path);
      const { ownFiles } = await import('./definitions.generated.js');
      const file = own.find(({ header }) => header.name === name)!.path;
      return { path: file, text: ownFiles[file]!, includes: ownFiles };
    }

    function standingOf(name: string, path: string | undefined): Partial<LanguageEntry> {
      if (path === undefined)
        return { quality: languageQualities.scanner, secondId: `bflang-built-in:${name}`, source: 'bflang2' };
      if (dirname(path) !== installedFolder) return { source: 'bflang2' };
      const { preferred, outdated } = languageQualities;
      return { quality: preferences.get(preferBluefish) ? preferred : outdated, source: 'Bluefish' };
    }

    function entryOf(header: Header, path?: string): LanguageEntry {
      const { name } = header;
      const settings = preferences.get(settingsOf(name));
      const { extensions, mimeTypes } = extraFileTypes(settings);
      for (const [option, description] of descriptionsOf(header)) descriptions.set(option, description);
      return {
        id: `bflang:${name}`,
        name,
        family: families.get(name),
        path,
        ...standingOf(name, path),
        suitsLargeFiles: true,
        assignedTypes: { extensions, mimeTypes },
        extensions,
        mimeTypes: [...mimeTypes, ...header.mimeTypes],
        hidden: !new Options(header, settings.options).isOn('show_in_menu'),
        // A file type that the user gave a language goes before the same type in another's header.
        rank: settings.fileTypes ? 50 : undefined,
        async load() {
          const [{ bflangInSteps }, whole] = await Promise.all([import('../engine/language.js'), read({ name, path })]);
          return bflangInSteps(whole.text, { ...whole, ...settings, keys: false }, signal);
        },
      };
    }

    async function describe(path: string): Promise<LanguageEntry> {
      const start = await files.read(path, { length: headerBytes });
      const header =
        readHeader({ path, text: readableText(start) }, start.length < headerBytes) ??
        readHeader({ path, text: await readText(files, path) }, true)!;
      return entryOf(header, path);
    }

    let withdrawOwn: Dispose | undefined;
    function listOwn(): void {
      withdrawOwn?.();
      withdrawOwn = contribute(languages, ...own.map(({ header }) => entryOf(header)));
    }
    listOwn();

    contribute(readableFolders, ...paths);
    contribute(languageFormats, {
      id: 'bflang',
      title: 'Bluefish language definition',
      extensions: ['.bflang2'],
      folders,
      describe,
    });
    contribute(fileCheckers, {
      claims: ({ path }) => isDefinitionFile(path),
      check: (file) => definitionFiles.check(file),
    });
    contribute(preferencePanels, { title: 'File types', rank: 46, preferences: [preferBluefish] });
    contribute(preferencePanels, {
      title: 'Languages',
      rank: 30,
      async render(element) {
        const { showLanguagePreferences } = await import('../ui/language-preferences.js');
        const first = documents.active && catalogue.of(documents.active)?.id;
        return showLanguagePreferences(element, { catalogue, preferences, descriptions, read, first });
      },
    });

    // A change to the languages makes the catalogue read all headers again, and with them the new settings.
    onDispose(preferences.onChange((id) => (id.startsWith(settingPrefix) || id === preferBluefish.id) && listOwn()));
    onDispose(files.watch(bluefishFolder, listOwn));
    onDispose(
      documents.onChange(({ kind, document }) => kind === 'saved' && isDefinitionFile(document.name) && listOwn()),
    );
  },
});
