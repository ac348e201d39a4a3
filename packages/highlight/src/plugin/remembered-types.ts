import { listPreference, type LanguageEntry, type Preference } from '@shoal/core';
import { languageWithId } from './detect.js';

export interface RememberedType {
  readonly type: string;
  readonly language: string;
}

export const rememberedTypes: Preference<readonly RememberedType[]> = listPreference({
  id: 'languages.remembered',
  label: 'Remembered languages',
  description: 'These come before all detection. A language is given by its name or id; none means plain text.',
  default: [],
  columns: {
    type: { kind: 'text', label: 'Extension or file name', placeholder: '.inc' },
    language: { kind: 'text', label: 'Language', placeholder: 'PHP' },
  },
});

/** What a choice is remembered for: a file's extension, or its whole name if it has none. */
export const fileTypeOf = (name: string): string => /\.[^.]+$/.exec(name)?.[0].toLowerCase() ?? name;

export function isOfType(name: string, type: string): boolean {
  const ending = type.trim().replace(/^\*/, '');
  return ending.startsWith('.') ? name.toLowerCase().endsWith(ending.toLowerCase()) : name === ending;
}

/**
 * The remembered definitions of a file, the best first: one for an id, all of a language for its name, and none for plain
 * text. Gives `undefined` if nothing is remembered, or if it is gone.
 */
export function rememberedLanguages(
  entries: readonly LanguageEntry[],
  remembered: readonly RememberedType[],
  name: string,
): LanguageEntry[] | undefined {
  const wanted = remembered.find(({ type }) => isOfType(name, type))?.language.trim();
  if (!wanted) return wanted === '' ? [] : undefined;
  const withId = languageWithId(entries, wanted);
  const named = withId ? [withId] : entries.filter((entry) => entry.name.toLowerCase() === wanted.toLowerCase());
  return named.length > 0 ? named : undefined;
}
