import type { Commands, Files, SettingStore } from '@shoal/core';
import { readableText, readFieldLines } from '@shoal/text';
import type { HtmlButton } from '../points.js';
import { quickBar } from './model.js';

/** Bluefish names a button much as its title does: `heading1`, `anchor...`. */
const simplify = (name: string): string =>
  name
    .toLowerCase()
    .replace('...', '…')
    .replace(/[^a-z\d+…]/g, '');

/** Adds the buttons of the Quick bar in a Bluefish 1.0 session file, and names those that it does not know. */
export async function importQuickBar(
  folder: string,
  buttons: readonly HtmlButton[],
  { files, preferences, registry }: { files: Files; preferences: SettingStore; registry: Commands },
): Promise<string | undefined> {
  const path = `${folder}/session`;
  if ((await files.stat(path))?.kind !== 'file') return undefined;
  const lines = readFieldLines(readableText(await files.read(path)));
  const names = lines.flatMap(({ key, value }) => (key === 'quickbar_items' && value ? value : []));
  const ids = new Map(buttons.map(({ command }) => [simplify(registry.get(command)?.title ?? command), command]));
  const own = preferences.get(quickBar);
  const added = [...new Set(names.flatMap((name) => ids.get(simplify(name)) ?? []))].filter((id) => !own.includes(id));
  const unknown = names.filter((name) => !ids.has(simplify(name)));
  if (added.length > 0) await preferences.set(quickBar, [...own, ...added]);
  const sentences = [
    added.length > 0 && `Added ${added.map((id) => registry.get(id)?.title ?? id).join(', ')}.`,
    unknown.length > 0 && `Found no button for ${unknown.map((name) => `"${name}"`).join(', ')}.`,
  ];
  return sentences.filter(Boolean).join(' ') || undefined;
}
