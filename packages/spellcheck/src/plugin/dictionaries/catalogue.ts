import type { Files, Host } from '@shoal/core';
import { basename } from '@shoal/text/paths';
import type { Dictionary } from '../../engine/hunspell/dictionary.js';
import { ownFolder, pathsIn, systemFolders } from './places.js';

/** A dictionary in the language list. */
export interface ListedDictionary {
  /** The name of its files, such as `de_DE`. */
  readonly tag: string;
  readonly title: string;
  /** Without `.dic`. The built-in English has none. */
  readonly path?: string;
}

const english: ListedDictionary = { tag: 'en', title: 'English (built in)' };
const keyOf = (tag: string): string => tag.toLowerCase().replaceAll('_', '-');

function titleOf(tag: string): string {
  try {
    const name = new Intl.DisplayNames('en', { type: 'language', languageDisplay: 'standard', fallback: 'none' }).of(
      keyOf(tag),
    );
    return name ? `${name}, ${tag}` : tag;
  } catch {
    return tag;
  }
}

/** Of two dictionaries with one tag, the user's wins over the built-in one, and that over the system's. */
export async function listDictionaries(files: Files, host: Host): Promise<ListedDictionary[]> {
  async function listedIn(...folders: string[]): Promise<ListedDictionary[]> {
    const found = await Promise.all(folders.map((folder) => pathsIn(files, folder, /^(?!hyph_).+\.(dic|aff)$/)));
    return found.flat().map((file) => {
      const path = file.slice(0, -'.dic'.length);
      return {
        path,
        tag: basename(path),
        // Naming languages takes some milliseconds, and only the window needs it.
        get title() {
          return titleOf(this.tag);
        },
      };
    });
  }
  const [own, system] = await Promise.all([
    listedIn(ownFolder(host), host.settingsFolder),
    listedIn(...systemFolders(host)),
  ]);
  return [...own, english, ...system]
    .filter(({ tag }, index, all) => all.findIndex((other) => keyOf(other.tag) === keyOf(tag)) === index)
    .sort((a, b) => (a.tag < b.tag ? -1 : 1));
}

/** `de-DE` finds `de_DE`, and so does `de`. */
export function findDictionary(listed: readonly ListedDictionary[], tag: string): ListedDictionary | undefined {
  const key = keyOf(tag);
  const named = (name: string): ListedDictionary | undefined => listed.find((one) => keyOf(one.tag) === name);
  return (
    named(key) ??
    named(key === 'en-us' ? 'en' : `${key}-${key}`) ??
    listed.find((one) => keyOf(one.tag).startsWith(`${key}-`))
  );
}

/** Reads the dictionary of a tag. The built-in English is `undefined`: the worker has it. */
export async function readDictionary(files: Files, host: Host, tag: string): Promise<Dictionary | undefined> {
  const listed = await listDictionaries(files, host);
  const found = findDictionary(listed, tag);
  if (!found) {
    const choices = listed.map((one) => one.tag).join(', ');
    throw new Error(
      `There is no dictionary for "${tag}". Choose one of ${choices}, or put ${tag}.aff and ${tag}.dic in ${ownFolder(host)}.`,
    );
  }
  if (found.path === undefined) return undefined;
  const [aff, dic] = await Promise.all([files.read(`${found.path}.aff`), files.read(`${found.path}.dic`)]);
  return { path: found.path, aff, dic };
}
