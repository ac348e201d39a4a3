import type { FolderPreferences, Setting, SettingStore } from '@shoal/core';

/**
 * Lays a folder's own values over the user's. They are stored beside them, as `ID@FOLDER`, and never in the folder, so
 * nothing that lies there can set a preference.
 */
export function layerPreferences(
  stored: SettingStore,
  folder: string | undefined,
): { preferences: SettingStore; folderPreferences: FolderPreferences } {
  const suffix = `@${folder}`;
  const ownOf = <Value>(setting: Setting<Value>): Setting<Value | undefined> => ({
    ...setting,
    id: setting.id + suffix,
    default: undefined,
  });
  const isOwn = (setting: Setting<unknown>): boolean => stored.get(ownOf(setting)) !== undefined;
  const layered: SettingStore = {
    onChange: (listener) => stored.onChange((id) => listener(id.endsWith(suffix) ? id.slice(0, -suffix.length) : id)),
    get: (setting) => stored.get(ownOf(setting)) ?? stored.get(setting),
    set: (setting, value) => stored.set<unknown>(isOwn(setting) ? ownOf(setting) : setting, value),
    async reset(setting) {
      await Promise.all([stored.reset(ownOf(setting)), stored.reset(setting)]);
    },
  };
  return {
    preferences: folder === undefined ? stored : layered,
    folderPreferences: {
      inherited: (setting) => stored.get(setting),
      async set(setting, value) {
        if (folder === undefined) throw new Error('No folder is open');
        if (!setting.perFolder) throw new Error(`A folder cannot have its own ${setting.id}`);
        await (value === undefined ? stored.reset(ownOf(setting)) : stored.set(ownOf(setting), value));
      },
    },
  };
}
