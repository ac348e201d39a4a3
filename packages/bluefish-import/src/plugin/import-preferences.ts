import type { Files, Preference, SettingStore } from '@shoal/core';
import { readText, readFieldLines } from '@shoal/text';
import { join } from '@shoal/text/paths';
import { counterparts } from '../engine/counterparts.js';

/** Oldest first, so that the newest has the last word. */
const settingFiles = ['rcfile_v2', 'session', 'rcfile-2.0', 'session-2.0'];

/** Takes over the preferences that this editor has too, unless the user has chosen a value here. */
export async function importPreferences(
  files: Files,
  folder: string,
  preferences: SettingStore,
  known: readonly Preference<unknown>[],
): Promise<string | undefined> {
  const theirs = new Map<string, string>();
  for (const path of settingFiles.map((name) => join(folder, name))) {
    if ((await files.stat(path))?.kind !== 'file') continue;
    for (const { key, value } of readFieldLines(await readText(files, path))) theirs.set(key, value);
  }
  const taken: string[] = [];
  for (const [key, id, read] of counterparts) {
    const preference = known.find((candidate) => candidate.id === id);
    if (!preference || !theirs.has(key) || preferences.get(preference) !== preference.default) continue;
    const value = read(theirs.get(key)!);
    if (value === preference.default || preference.accepts?.(value) === false) continue;
    await preferences.set(preference, value);
    taken.push(`${preference.field.label}: ${value === true ? 'on' : value === false ? 'off' : String(value)}.`);
  }
  return taken.join(' ') || undefined;
}
