import { definePlugin, Kernel, Preferences, SavedState, statusItems, type PluginSet } from '@shoal/core';
import { disabledPlugins } from '@shoal/runtime';
import manifest from '../package.json' with { type: 'json' };
import { PluginLoader, PluginStore } from './index.js';
import { installCommands } from './install-commands.js';
import { Loader } from './loader.js';

const loaderPlugin = definePlugin({
  id: 'shoal.plugin-loader',
  version: manifest.version,
  title: 'Plugin loader',
  description: 'Loads third-party plugins, and loads them again when they are saved.',
  essential: true,
  inject: { kernel: Kernel, store: PluginStore, preferences: Preferences, savedState: SavedState },
  provides: [PluginLoader],
  activate(context, services) {
    const loader = new Loader(services, context);
    context.provide(PluginLoader, loader);
    context.onDispose(services.store.onChange(() => void loader.update()));
    context.onDispose(services.preferences.onChange((id) => id === disabledPlugins.id && void loader.update()));
    context.contribute(statusItems, {
      id: 'plugins.safeMode',
      title: 'Third-party plugins are not loaded',
      side: 'left',
      text: () => (services.store.safeMode ? 'Safe mode' : undefined),
    });
    // Not awaited: a plugin that hangs must not hold up the editor.
    void loader.update();
  },
});

/** Loads the plugins of the host's `PluginStore`, and adds the commands that install and uninstall them. */
const pluginLoader: PluginSet = [loaderPlugin, installCommands];
export default pluginLoader;
