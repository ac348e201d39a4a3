import { choicePreference, numberPreference, textPreference, booleanPreference, type Preference } from '@shoal/core';

export const themePreference: Preference<'system' | 'light' | 'dark'> = choicePreference({
  id: 'workbench.theme',
  label: 'Theme',
  default: 'system',
  options: [
    { value: 'system', label: 'Follow the system' },
    { value: 'light', label: 'Light' },
    { value: 'dark', label: 'Dark' },
  ],
});

export const fontFamilyPreference: Preference<string> = textPreference({
  id: 'workbench.fontFamily',
  label: 'Editor font',
  default: '',
  placeholder: 'The usual fixed-width font',
});

export const fontSizePreference: Preference<number> = numberPreference({
  id: 'workbench.fontSize',
  label: 'Editor font size',
  default: 14,
  min: 6,
  max: 72,
});

export const toolbarPreference: Preference<boolean> = booleanPreference({
  id: 'workbench.toolbar',
  label: 'Show the main toolbar',
  default: true,
});
