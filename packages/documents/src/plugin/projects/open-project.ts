import {
  commands,
  waitingTabs,
  type Commands,
  type Documents,
  type FolderPreferences,
  type Host,
  type Notifications,
  type PluginContext,
  type SettingStore,
} from '@shoal/core';

interface Services {
  readonly documents: Documents;
  readonly folderPreferences: FolderPreferences;
  readonly notifications: Notifications;
  readonly registry: Commands;
  readonly savedState: SettingStore;
}

const importBookmarks = 'bookmarks.import';

/** Takes over a project file once for each version of it, so that what the user has changed since then holds. */
export async function openProject(
  { path, version, files, bookmarks, preferences, warnings }: NonNullable<Host['project']>,
  { contributions, getSignal, report }: PluginContext,
  { documents, folderPreferences, notifications, registry, savedState }: Services,
): Promise<void> {
  const takenVersion = { id: `projects.taken:${path}`, default: '' };
  const isNew = savedState.get(takenVersion) !== version;
  if (getSignal().aborted) return;

  if (isNew) {
    if (warnings.length > 0) notifications.warn(warnings.join('\n'));
    // The host has kept only those that a folder may have.
    for (const [id, value] of Object.entries(preferences))
      void folderPreferences.set({ id, default: value, perFolder: true }, value);
    const addBookmarks = (): void => {
      if (!registry.get(importBookmarks)) return;
      stopWaiting();
      registry.run(importBookmarks, bookmarks).catch(report);
    };
    // Their plugin may start after this one.
    const stopWaiting = contributions(commands).onChange(addBookmarks);
    addBookmarks();
  }

  if (isNew || documents.all.length + contributions(waitingTabs).items.length === 0) {
    for (const { path: file, line, column } of files)
      await registry.run('file.open', file, { line, column, background: true });
    const front = files.find(({ active }) => active) ?? files.at(-1);
    const document = documents.all.find((each) => each.path === front?.path);
    if (document) documents.activate(document);
  }
  await savedState.set(takenVersion, version);
}
