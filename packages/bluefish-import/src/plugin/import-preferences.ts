import type { Files, Preference, SettingStore } from '@shoal/core';
import { fieldNumber, readText, readFieldLines } from '@shoal/text';
import { join } from '@shoal/text/paths';

const isOn = (value: string): boolean => fieldNumber(value) !== 0;

/** Bluefish's key, the id of the preference, and how to read the value. */
const counterparts: readonly (readonly [string, string, (value: string) => unknown])[] = [
  ['editor_tab_width', 'editing.tabWidth', fieldNumber],
  ['editor_indent_wspaces', 'editing.useSpaces', isOn],
  ['autoindent', 'editing.autoIndent', isOn],
  ['wrap_text_default', 'editing.wrapLines', isOn],
  ['view_line_numbers', 'editing.lineNumbers', isOn],
  ['view_cline', 'editing.activeLine', isOn],
  ['view_main_toolbar', 'workbench.toolbar', isOn],
  ['lowercase_tags', 'html.lowerCase', isOn],
  ['use_xhtml', 'html.xhtml', isOn],
  ['allow_the_use_of_font', 'html.deprecated', isOn],
  ['auto_update_meta_author', 'html.meta.author', isOn],
  ['auto_update_meta_date', 'html.meta.date', isOn],
  ['auto_update_meta_generator', 'html.meta.generator', isOn],
  ['image_thumbnailstring', 'thumbnails.suffix', String],
  ['image_thumbnailtype', 'thumbnails.format', String],
];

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
