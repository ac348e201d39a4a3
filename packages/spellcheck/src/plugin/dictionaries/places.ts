import type { Files, Host } from '@shoal/core';
import { join } from '@shoal/text/paths';

/** Where the user's own dictionaries go. */
export const ownFolder = ({ settingsFolder }: Host): string => join(settingsFolder, 'dictionaries');

export const systemFolders = ({ homeFolder }: Host): string[] => [
  join(homeFolder, '.local/share/hunspell'),
  join(homeFolder, 'Library/Spelling'),
  '/usr/local/share/hunspell',
  '/usr/share/hunspell',
  '/usr/share/myspell',
  '/usr/share/myspell/dicts',
  '/Library/Spelling',
];

/** Bluefish 2 keeps its personal words here, through Enchant. */
export const enchantFolder = ({ homeFolder }: Host): string => join(homeFolder, '.config/enchant');

/** The paths in a folder whose names fit. A folder that is missing or forbidden has none. */
export async function pathsIn(files: Files, folder: string, name: RegExp): Promise<string[]> {
  const entries = await files.list(folder).catch(() => []);
  return entries.flatMap((entry) => (entry.kind === 'file' && name.test(entry.name) ? join(folder, entry.name) : []));
}

/** Aspell's personal lists. The window may not list the home folder, so there this finds none. */
export const aspellLists = (files: Files, host: Host): Promise<string[]> =>
  pathsIn(files, host.homeFolder, /^\.aspell\.[\w-]+\.pws$/);
