import { booleanPreference, numberPreference, type Preference } from '@shoal/core';

export const tabWidth: Preference<number> = numberPreference({
  id: 'editing.tabWidth',
  perFolder: true,
  label: 'Tab width',
  default: 4,
  min: 1,
  max: 32,
});

export const useSpaces: Preference<boolean> = booleanPreference({
  id: 'editing.useSpaces',
  perFolder: true,
  label: 'Use spaces to indent, not tabs',
  description: 'The number of spaces is the tab width.',
  default: false,
});

export const autoIndent: Preference<boolean> = booleanPreference({
  id: 'editing.autoIndent',
  perFolder: true,
  label: 'Auto-indent',
  default: true,
});

export const wrapLines: Preference<boolean> = booleanPreference({
  id: 'editing.wrapLines',
  perFolder: true,
  label: 'Wrap lines',
  default: false,
});

export const showLineNumbers: Preference<boolean> = booleanPreference({
  id: 'editing.lineNumbers',
  label: 'Line numbers',
  default: true,
});

export const markActiveLine: Preference<boolean> = booleanPreference({
  id: 'editing.activeLine',
  label: 'Highlight the current line',
  default: true,
});

export const formatOnSave: Preference<boolean> = booleanPreference({
  id: 'editing.formatOnSave',
  label: 'Format on save',
  description: 'For the kinds of file that have a formatter.',
  default: false,
});

export const marginColumn: Preference<number> = numberPreference({
  id: 'editing.marginColumn',
  label: 'Column of the right margin',
  description: 'Rewrap and Split lines break there too.',
  default: 80,
  min: 10,
  max: 1000,
});
