import type { Dialogs, Documents, Notifications, SettingStore, TextDocument } from '@shoal/core';
import type { ThumbnailHost } from '../engine/make-thumbnails.js';
import { imageExtensions } from '../engine/naming.js';

export interface DialogServices extends ThumbnailHost {
  readonly documents: Documents;
  readonly dialogs: Dialogs;
  readonly notifications: Notifications;
  readonly preferences: SettingStore;
  readonly savedState: SettingStore;
}

/** Starts in the folder of the active page. */
export async function chooseImages(
  { dialogs, documents }: DialogServices,
  title: string,
  multiple: boolean,
): Promise<readonly string[]> {
  const folder = documents.active?.path?.replace(/\/[^/]*$/, '');
  return (await dialogs.chooseFiles({ title, folder, multiple, extensions: imageExtensions })) ?? [];
}

/** The document that the markup was made for, or a new one if that has been closed in the meantime. */
export function stillOpen({ documents }: DialogServices, document: TextDocument | undefined): TextDocument {
  return document && documents.all.includes(document) ? document : documents.create();
}
