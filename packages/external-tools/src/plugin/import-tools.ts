import type { Files, Preference, SettingStore } from '@shoal/core';
import { readText } from '@shoal/text';
import { basename } from '@shoal/text/paths';
import { counted } from '@shoal/text/wording';
import { readRcfile } from '../engine/rcfile.js';
import type { Browser } from '../engine/tools.js';
import { browsers, parsers, tools } from './preferences.js';

/** Adds what the rcfiles hold to the preferences, and says what that was. Gives `undefined` if they hold nothing new. */
export async function importTools(
  paths: readonly string[],
  files: Files,
  preferences: SettingStore,
): Promise<string | undefined> {
  const found = [];
  for (const path of paths) found.push({ path, ...readRcfile(await readText(files, path)) });

  async function merge<Entry extends Browser>(list: Preference<readonly Entry[]>, entries: Entry[], goFirst = false) {
    const present = preferences.get(list);
    const keyOf = ({ name, command }: Entry): string => `${name}\n${command}`;
    const keys = new Set(present.map(keyOf));
    const fresh = entries.filter((entry) => !keys.has(keyOf(entry)) && keys.add(keyOf(entry)));
    if (fresh.length > 0) await preferences.set(list, goFirst ? [...fresh, ...present] : [...present, ...fresh]);
    return fresh.length;
  }

  const added = [
    // In front, so that "View in browser" goes on using the same one.
    await merge(
      browsers,
      found.flatMap((file) => file.browsers),
      true,
    ),
    await merge(
      tools,
      found.flatMap((file) => file.tools),
    ),
    await merge(
      parsers,
      found.flatMap((file) => file.parsers),
    ),
  ] as const;
  const lines = found.flatMap(({ path, skipped }) =>
    skipped.map(({ line, reason }) => `Left out ${basename(path)}:${line}: ${reason}.`),
  );
  if (added.some((number) => number > 0)) {
    const commands = counted(added[1], 'command or filter', 'commands and filters');
    lines.unshift(`Added ${counted(added[0], 'browser')}, ${commands}, and ${counted(added[2], 'output parser')}.`);
  }
  return lines.join('\n') || undefined;
}
