import { booleanPreference, listPreference, textPreference, type Preference, type SettingStore } from '@shoal/core';
import type { MarkupStyle } from '../engine/markup.js';

export const lowerCase: Preference<boolean> = booleanPreference({
  id: 'html.lowerCase',
  perFolder: true,
  label: 'Lower-case HTML tags',
  default: true,
});

export const xhtml: Preference<boolean> = booleanPreference({
  id: 'html.xhtml',
  perFolder: true,
  label: 'Use XHTML style tags (<br />)',
  description: 'Also means lower case, no deprecated tags, and closing tags as in XML.',
  default: false,
});

export const deprecated: Preference<boolean> = booleanPreference({
  id: 'html.deprecated',
  perFolder: true,
  label: 'Use deprecated tags',
  description: 'Shows the background and the colours in the Body dialog.',
  default: false,
});

const section = 'Meta tags to update on saving';
/** Off at first, as a save changes nothing that the user did not ask for. */
const updates = (name: string, label: string): Preference<boolean> =>
  booleanPreference({ id: `html.meta.${name}`, label, section, default: false });

export const updateAuthor: Preference<boolean> = updates('author', 'Update the author meta tag');
export const updateDate: Preference<boolean> = updates('date', 'Update the date meta tag');
export const updateGenerator: Preference<boolean> = updates('generator', 'Update the generator meta tag');

export const author: Preference<string> = textPreference({
  id: 'html.author',
  label: 'Author',
  description: 'While this is empty, the author tag stays as it is.',
  section,
  default: '',
});

export interface ClosingRule {
  readonly types: string;
  readonly mode: 'html' | 'xml' | 'off';
}

export const closingRules: Preference<readonly ClosingRule[]> = listPreference({
  id: 'html.closeTags',
  label: 'Close tags as you type',
  description: 'A file type is an extension or a word of a language’s name.',
  columns: {
    types: { kind: 'text', label: 'File types' },
    mode: {
      kind: 'choice',
      label: 'Mode',
      options: [
        { value: 'html', label: 'HTML: not void elements' },
        { value: 'xml', label: 'XML: all but />' },
        { value: 'off', label: 'Off' },
      ],
    },
  },
  default: [
    { types: 'html htm html5 shtml php phtml cfm cfml cfc asp aspx jsp', mode: 'html' },
    { types: 'xml xhtml xht svg xsl xslt xsd rss atom bflang2 bfinc xshd tex', mode: 'xml' },
  ],
});

/** The style that the user's preferences ask for. */
export function markupStyle(preferences: SettingStore): MarkupStyle {
  if (preferences.get(xhtml)) return { xhtml: true, lowerCase: true, deprecated: false };
  return { xhtml: false, lowerCase: preferences.get(lowerCase), deprecated: preferences.get(deprecated) };
}
