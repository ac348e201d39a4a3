import { booleanPreference, type Preference, type Setting } from '@shoal/core';

export const preferBluefish: Preference<boolean> = booleanPreference({
  id: 'languages.preferBluefish',
  label: 'Prefer the definitions of an installed Bluefish',
  description: "They then come before all of Shoal's own. Otherwise they only add the languages that Shoal lacks.",
  default: false,
});

/** What the user changed for one language. */
export interface LanguageSettings {
  readonly options?: Readonly<Record<string, boolean>>;
  /** Styles by highlight name. The empty style is none. */
  readonly styles?: Readonly<Record<string, string>>;
  /** Extensions and MIME types, parted by blanks or commas. */
  readonly fileTypes?: string;
}

export const settingPrefix = 'bflang.language.';

const isTableOf = (type: string, value: unknown = {}): boolean =>
  typeof value === 'object' && value !== null && Object.values(value).every((member) => typeof member === type);

export const settingsOf = (language: string): Setting<LanguageSettings> => ({
  id: settingPrefix + language,
  default: {},
  accepts(value) {
    const { options, styles, fileTypes = '' } = (value ?? { options: null }) as LanguageSettings;
    return isTableOf('boolean', options) && isTableOf('string', styles) && typeof fileTypes === 'string';
  },
});

/** Reads `inc`, `.inc` and `*.inc` as an extension, and anything with a slash as a MIME type. */
export function extraFileTypes({ fileTypes = '' }: LanguageSettings): { extensions: string[]; mimeTypes: string[] } {
  const words = fileTypes.match(/[^\s,;]+/g) ?? [];
  return {
    extensions: words.filter((word) => /^[^/]*\w$/.test(word)).map((word) => word.replace(/^\*?\.?/, '.')),
    mimeTypes: words.filter((word) => word.includes('/')),
  };
}
