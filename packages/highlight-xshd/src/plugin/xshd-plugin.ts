import { definePlugin, fileCheckers, Files, Host, languageFormats, type LanguageEntry, type Plugin } from '@shoal/core';
import { readText } from '@shoal/text';
import { dirname, join } from '@shoal/text/paths';
import manifest from '../../package.json' with { type: 'json' };
import type { XshdOptions } from '../engine/language.js';

const engine = () => import('../engine/language.js');
const isDefinition = (path: string): boolean => /\.xshd$/i.test(path);
const namesAnother = /\b(extends|reference)\s*=|\b(ruleSet|color)\s*=\s*["'][^"']*\//;

/** Reads the syntax definitions of SharpDevelop and AvalonEdit. */
const xshdPlugin: Plugin = definePlugin({
  id: 'shoal.highlight-xshd',
  version: manifest.version,
  title: 'SharpDevelop languages',
  description: 'Highlights with the .xshd definitions of SharpDevelop and AvalonEdit.',
  requires: { 'shoal.languages': '^1.0.0' },
  inject: { files: Files, host: Host },
  activate({ contribute }, { files, host }) {
    const read = async (path: string) => ({ path, text: await readText(files, path) });

    async function definitionsIn(folder: string): Promise<string[]> {
      const listing = await files.list(folder).catch(() => []);
      return listing
        .map(({ name }) => join(folder, name))
        .filter(isDefinition)
        .sort();
    }

    /** A definition may name those beside it, and then the user's. One that cannot be read counts as unknown. */
    async function optionsFor(path: string, text: string): Promise<XshdOptions> {
      if (!namesAnother.test(text)) return { path };
      const folders = new Set([dirname(path), join(host.settingsFolder, 'languages')]);
      const paths = (await Promise.all([...folders].map(definitionsIn))).flat().filter((other) => other !== path);
      return { path, others: (await Promise.all(paths.map((other) => read(other).catch(() => [])))).flat() };
    }

    async function describe(path: string): Promise<LanguageEntry> {
      const [{ xshd, xshdMeta }, { text }] = await Promise.all([engine(), read(path)]);
      const { name, version, extensions } = xshdMeta(text, { path });
      const id = `${version === 1 ? 'xshd' : 'xshd2'}:${name}`;
      return { id, name, extensions, path, load: async () => xshd(text, await optionsFor(path, text)) };
    }

    contribute(languageFormats, {
      id: 'xshd',
      title: 'SharpDevelop syntax definition',
      extensions: ['.xshd'],
      describe,
    });
    contribute(fileCheckers, {
      claims: ({ path }) => isDefinition(path),
      check: async ({ path, text }) => (await engine()).checkXshd(text, await optionsFor(path, text)),
    });
  },
});
export default xshdPlugin;
