import { definePlugin, Files, FolderPreferences, Host, Preferences, SavedState, type Plugin } from '@shoal/core';
import { join } from '@shoal/text/paths';
import manifest from '../package.json' with { type: 'json' };
import { layerPreferences } from './preferences/folder-preferences.js';
import { openSettingFile } from './setting-file.js';

export const settingsPlugin: Plugin = definePlugin({
  id: 'shoal.settings',
  version: manifest.version,
  title: 'Settings',
  description: 'Keeps preferences and remembered state in the settings folder.',
  essential: true,
  inject: { files: Files, host: Host },
  provides: [Preferences, FolderPreferences, SavedState],
  async activate(context, { files, host }) {
    const open = (name: string) => openSettingFile(join(host.settingsFolder, name), files, context);
    const [stored, savedState] = await Promise.all([open('preferences.json'), open('state.json')]);
    const { preferences, folderPreferences } = layerPreferences(stored, host.folders[0]);
    context.provide(Preferences, preferences);
    context.provide(FolderPreferences, folderPreferences);
    context.provide(SavedState, savedState);
  },
});
