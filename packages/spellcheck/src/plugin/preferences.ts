import { booleanPreference, textPreference, type Preference } from '@shoal/core';

export const checkAsYouType: Preference<boolean> = booleanPreference({
  id: 'spelling.asYouType',
  label: 'Check spelling as you type',
  default: true,
});

export const defaultLanguage: Preference<string> = textPreference({
  id: 'spelling.language',
  perFolder: true,
  label: 'Default language',
  description: 'The name of a Hunspell dictionary, such as en or de_DE. The Spelling window lists them.',
  default: 'en',
});
