import type { Files, Preference, SettingStore } from '@shoal/core';
import { readText } from '@shoal/text';
import { basename } from 'pathe';
import { readRcfile } from './engine/rcfile.js';
import type { Browser } from './engine/tools.js';
import { browsers, parsers, tools } from './preferences.js';

const count = (number: number, one: string, many = `${one}s`): string => `${number} ${number === 1 ? one : many}`;

/** Adds what the rcfiles hold to the preferences, and says what that was. Gives `undefined` if they hold no tools. */
export async function importTools(
  paths: readonly string[],
  files: Files,
  preferences: SettingStore,
): Promise<string | undefined> {
  const found = [];
  for (const path of paths) found.push({ path, ...readRcfile(await readText(files, path)) });
  let offered = 0;

  async function merge<Entry extends Browser>(list: Preference<readonly Entry[]>, entries: Entry[], goFirst = false) {
    const present = preferences.get(list);
    const keyOf = ({ name, command }: Entry): string => `${name}\n${command}`;
    const keys = new Set(present.map(keyOf));
    const fresh = entries.filter((entry) => !keys.has(keyOf(entry)) && keys.add(keyOf(entry)));
    if (fresh.length > 0) await preferences.set(list, goFirst ? [...fresh, ...present] : [...present, ...fresh]);
    offered += entries.length;
    return fresh.length;
  }

  const added = [
    // In front, so that "View in browser" goes on using the same one.
    count(
      await merge(
        browsers,
        found.flatMap((file) => file.browsers),
        true,
      ),
      'browser',
    ),
    count(
      await merge(
        tools,
        found.flatMap((file) => file.tools),
      ),
      'command or filter',
      'commands and filters',
    ),
    count(
      await merge(
        parsers,
        found.flatMap((file) => file.parsers),
      ),
      'output parser',
    ),
  ];
  const skipped = found.flatMap(({ path, skipped: lines }) =>
    lines.map(({ line, reason }) => `\nLeft out ${basename(path)}:${line}: ${reason}.`),
  );
  if (offered + skipped.length === 0) return undefined;
  return `Added ${added[0]}, ${added[1]}, and ${added[2]}.${skipped.join('')}`;
}
