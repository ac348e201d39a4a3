import { listPreference, type LanguageEntry, type Preference } from '@shoal/core';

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

/** The remembered language of a file: `null` for plain text, `undefined` if there is none or it is gone. */
export function rememberedLanguage(
  entries: readonly LanguageEntry[],
  remembered: readonly RememberedType[],
  name: string,
): LanguageEntry | null | undefined {
  const wanted = remembered.find(({ type }) => isOfType(name, type))?.language.trim();
  if (!wanted) return wanted === '' ? null : undefined;
  return (
    entries.find(({ id }) => id === wanted) ??
    entries.find((entry) => entry.name.toLowerCase() === wanted.toLowerCase())
  );
}
