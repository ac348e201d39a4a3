import {
  CurrentPlugin,
  definePlugin,
  defineProvider,
  Host,
  PluginFolders,
  PluginStorage,
  SavedState,
  type Plugin,
  type Setting,
} from '@shoal/core';
import { join } from '@shoal/text/paths';
import manifest from '../package.json' with { type: 'json' };

/** An id may hold any character. Escaped, it is one name: no slash, and no dot at either end. */
const nameOf = (pluginId: string): string =>
  encodeURIComponent(pluginId).replace(/^\.|\.$|\*/g, (char) => `%${char.charCodeAt(0).toString(16)}`);

const storage = defineProvider(PluginStorage, {
  scope: 'plugin',
  inject: { plugin: CurrentPlugin, state: SavedState },
  useFactory({ plugin, state }, onDispose) {
    const prefix = `${nameOf(plugin.id)}/`;
    const own = <Value>(setting: Setting<Value>): Setting<Value> => ({ ...setting, id: prefix + setting.id });
    return {
      get: (setting) => state.get(own(setting)),
      set: (setting, value) => state.set(own(setting), value),
      reset: (setting) => state.reset(own(setting)),
      onChange(listener) {
        const stop = state.onChange((id) => id.startsWith(prefix) && listener(id.slice(prefix.length)));
        onDispose(stop);
        return stop;
      },
    };
  },
});

const folders = defineProvider(PluginFolders, {
  scope: 'plugin',
  inject: { plugin: CurrentPlugin, host: Host },
  useFactory: ({ plugin, host }) => ({
    data: join(host.settingsFolder, 'plugin-data', nameOf(plugin.id)),
    code: plugin.folder,
  }),
});

export const pluginStoragePlugin: Plugin = definePlugin({
  id: 'shoal.plugin-storage',
  version: manifest.version,
  title: 'Plugin storage',
  description: 'Gives each plugin its own remembered values and its own folder.',
  essential: true,
  providers: [storage, folders],
});
