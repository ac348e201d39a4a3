import { manifest, readme, source, sourceTest } from './templates.js';

/**
 * The files of a new plugin, by name: a command, a menu item, a preference, a test and a README.
 * `name` may be any text with a letter or digit in it; the ids are made from it. `tarballs` names, by package,
 * the files in the plugin's folder that npm is to install in place of the registry's.
 */
export function pluginFiles(name: string, tarballs: Readonly<Record<string, string>> = {}): Record<string, string> {
  const words = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z\d]+/g);
  if (!words) throw new Error(`"${name}" cannot name a plugin: it needs a letter from a to z, or a digit`);
  const names = { id: words.join('-'), title: words.join(' ').replace(/^./, (letter) => letter.toUpperCase()) };
  return {
    'package.json': manifest(names, tarballs),
    'plugin.js': source(names),
    'plugin.test.js': sourceTest(names),
    'README.md': readme(names, tarballs),
    '.gitignore': 'node_modules/\n',
  };
}
