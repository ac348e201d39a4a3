import { numberPreference, textPreference, booleanPreference, type Preference, type Setting } from '@shoal/core';

/** The id of the chosen theme. No theme has the default's, so the system's light or dark decides. */
export const themeSetting: Setting<string> = {
  id: 'workbench.theme',
  default: 'system',
  accepts: (value) => typeof value === 'string',
};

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

/** The size of the text, in per cent of the preferred one. */
export const zoomSetting: Setting<number> = {
  id: 'workbench.zoom',
  default: 100,
  accepts: (value) => typeof value === 'number' && value >= 50 && value <= 400,
};

export const toolbarPreference: Preference<boolean> = booleanPreference({
  id: 'workbench.toolbar',
  label: 'Show the main toolbar',
  default: true,
});
