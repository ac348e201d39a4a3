import {
  definePlugin,
  Files,
  Host,
  languageFormats,
  languages,
  readableFolders,
  type LanguageEntry,
  type LanguageFolder,
  type Plugin,
} from '@shoal/core';
import { placeAt, readableText, SourceError } from '@shoal/text';
import { externalEntitiesOf } from '@shoal/xml';
import { dirname, join } from 'pathe';
import { ownFiles } from './definitions.generated.js';
import { readHeader, type Header } from './header.js';
import { Options } from './options.js';

/** The headers of all of Bluefish's definitions end within half of this. */
const headerBytes = 16_384;

function entryOf(
  header: Header,
  path: string,
  read: () => Promise<{ text: string; includes: Record<string, string> }>,
): LanguageEntry {
  return {
    id: `bflang:${header.name}`,
    name: header.name,
    mimeTypes: header.mimeTypes,
    hidden: !new Options(header).isOn('show_in_menu'),
    async load() {
      const [{ bflang }, { text, includes }] = await Promise.all([import('./language.js'), read()]);
      return bflang(text, { path, includes });
    },
  };
}

/** Reads Bluefish's language definitions, and brings Shoal's own for HTML, CSS, JavaScript, shell scripts and bflang2. */
const bflangPlugin: Plugin = definePlugin({
  id: 'shoal.highlight-bflang',
  version: '1.0.0',
  title: 'Bluefish languages',
  description: 'Highlights with bflang2 definitions: yours, those of an installed Bluefish, and a few built in.',
  requires: { 'shoal.languages': '^1.0.0' },
  inject: { files: Files, host: Host },
  activate({ contribute }, { files, host }) {
    const folders: LanguageFolder[] = [
      { path: join(host.homeFolder, '.bluefish'), origin: 'user' },
      { path: '/usr/share/bluefish/bflang', origin: 'installed' },
    ];

    /** An include is a bare file name, looked for beside the definition and then in the definition folders. */
    async function readWhole(path: string): Promise<{ text: string; includes: Record<string, string> }> {
      const text = readableText(await files.read(path));
      const places = [dirname(path), join(host.settingsFolder, 'languages'), ...folders.map((folder) => folder.path)];
      const includes = externalEntitiesOf(text).map(async ({ systemId, at }) => {
        const name = systemId.replace(/^\.\//, '');
        if (/[/\\:]/.test(name))
          throw new SourceError(path, placeAt(text, at), `"${systemId}" is outside the definition folders`);
        for (const place of places) {
          if (await files.stat(join(place, name)))
            return [[systemId, readableText(await files.read(join(place, name)))] as const];
        }
        return [];
      });
      return { text, includes: Object.fromEntries((await Promise.all(includes)).flat()) };
    }

    async function describe(path: string): Promise<LanguageEntry> {
      const start = await files.read(path, { length: headerBytes });
      const header =
        readHeader({ path, text: readableText(start) }, start.length < headerBytes) ??
        readHeader({ path, text: readableText(await files.read(path)) }, true)!;
      return { ...entryOf(header, path, () => readWhole(path)), path };
    }

    contribute(readableFolders, ...folders.map(({ path }) => path));
    contribute(languageFormats, {
      id: 'bflang',
      title: 'Bluefish language definition',
      extensions: ['.bflang2'],
      folders,
      describe,
    });
    const own = Object.entries(ownFiles).filter(([name]) => name.endsWith('.bflang2'));
    contribute(
      languages,
      ...own.map(([path, text]) =>
        entryOf(readHeader({ path, text }, true)!, path, async () => ({ text, includes: ownFiles })),
      ),
    );
  },
});
export default bflangPlugin;
