import type { Commands, Dialogs, Documents, Notifications, SettingStore, TextDocument } from '@shoal/core';
import type { ThumbnailHost } from '../engine/make-thumbnails.js';
import { imageExtensions } from '../engine/naming.js';

export interface DialogServices extends ThumbnailHost {
  readonly documents: Documents;
  readonly dialogs: Dialogs;
  readonly notifications: Notifications;
  readonly preferences: SettingStore;
  readonly registry: Commands;
  readonly savedState: SettingStore;
}

/** The page for the markup. Its links are relative to it, so one without a file is saved first, unless the user cancels. */
export async function savedPage({ dialogs, documents, registry }: DialogServices): Promise<TextDocument | undefined> {
  const { active } = documents;
  if (active?.path !== undefined) return active;
  const message = 'The links to the images start from the page, so it needs its place before they can be written.';
  if (!(await dialogs.ask({ title: 'Save the page first', message, choices: ['Save as…'] }))) return undefined;
  const page = active ?? documents.create({ name: 'album.html' });
  await registry.run('file.saveAs', page);
  if (page.path !== undefined) return page;
  if (page !== active) documents.close(page);
  return undefined;
}

/** Starts in the folder of the page. */
export async function chooseImages(
  { dialogs }: DialogServices,
  page: TextDocument,
  title: string,
  multiple: boolean,
): Promise<readonly string[]> {
  const folder = page.path?.replace(/\/[^/]*$/, '');
  return (await dialogs.chooseFiles({ title, folder, multiple, extensions: imageExtensions })) ?? [];
}

/** The document that the markup was made for, or a new one if that has been closed in the meantime. */
export function stillOpen({ documents }: DialogServices, document: TextDocument): TextDocument {
  return documents.all.includes(document) ? document : documents.create();
}
