import type { Dialogs, Documents, Notifications } from '@shoal/core';

/** What it takes to run a snippet in an editor. */
export interface SnippetServices {
  readonly dialogs: Dialogs;
  readonly documents: Documents;
  readonly notifications: Notifications;
}
