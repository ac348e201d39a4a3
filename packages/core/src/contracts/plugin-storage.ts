import { defineService, type ServiceToken } from '../kernel/tokens.js';
import type { SettingStore } from './preferences.js';

/** What a plugin remembers. Each plugin that injects it gets its own, so its ids cannot clash with another's. */
export const PluginStorage: ServiceToken<SettingStore> = defineService('shoal.pluginStorage');

/** Where the files of the plugin that injects it lie. */
export interface PluginFolders {
  /** A folder in the settings for the plugin to write in. The first write makes it. */
  readonly data: string;
  /** The folder that the plugin was loaded from. One that is built into the editor has none. */
  readonly code: string | undefined;
}

/** The token of the {@link PluginFolders} service. */
export const PluginFolders: ServiceToken<PluginFolders> = defineService('shoal.pluginFolders');
