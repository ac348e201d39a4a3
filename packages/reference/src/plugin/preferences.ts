import { booleanPreference, choicePreference, type Preference } from '@shoal/core';

export type InfoType = 'description' | 'parameters' | 'notes';
export type EntryAction = 'insert' | 'dialog' | 'info';

export const infoTypes: readonly { value: InfoType; label: string }[] = [
  { value: 'description', label: 'Description' },
  { value: 'parameters', label: 'Attributes or parameters' },
  { value: 'notes', label: 'Notes' },
];

export const entryActions: readonly { value: EntryAction; label: string }[] = [
  { value: 'insert', label: 'Insert' },
  { value: 'dialog', label: 'Dialog' },
  { value: 'info', label: 'Info' },
];

export const doubleClick: Preference<EntryAction> = choicePreference({
  id: 'reference.doubleClick',
  label: 'Double click',
  default: 'insert',
  options: entryActions,
});

export const infoType: Preference<InfoType> = choicePreference({
  id: 'reference.infoType',
  label: 'Info type',
  default: 'description',
  options: infoTypes,
});

export const showInfo: Preference<boolean> = booleanPreference({
  id: 'reference.showInfo',
  label: 'Show the info pane',
  default: true,
});
