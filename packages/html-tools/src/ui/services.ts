import type { Dialogs, Documents, Images, Languages, Notifications, SettingStore } from '@shoal/core';

/** What the commands work with. */
export interface Services {
  readonly documents: Documents;
  readonly dialogs: Dialogs;
  readonly notifications: Notifications;
  readonly preferences: SettingStore;
  readonly savedState: SettingStore;
  readonly images: Images | undefined;
  readonly languages: Languages | undefined;
}
