import {
  textPreference,
  type Commands,
  type Dialogs,
  type Documents,
  type Files,
  type Host,
  type Notifications,
  type Preference,
  type SettingStore,
} from '@shoal/core';
import type { FileEdits } from '@shoal/documents/extend';

export interface SiteServices {
  readonly files: Files;
  readonly host: Host;
  readonly documents: Documents;
  readonly preferences: SettingStore;
  readonly dialogs: Dialogs;
  readonly notifications: Notifications;
  readonly registry: Commands;
  readonly edits: FileEdits;
}

export const siteRoot: Preference<string> = textPreference({
  id: 'site.root',
  perFolder: true,
  label: 'Site root',
  description:
    'Where links that begin with a slash start, from the opened folder, such as public. Empty is that folder.',
  default: '',
});
