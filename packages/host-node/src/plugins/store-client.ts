import { createEmitter, definePlugin, type Plugin } from '@shoal/core';
import { PluginStore } from '@shoal/plugin-loader';
import manifest from '../../package.json' with { type: 'json' };
import { Connection } from '../protocol/connection.js';

/**
 * Provides the server's `PluginStore` in its window. The page needs an import map for the shared packages, and the server
 * needs `nodePluginStore`.
 */
export const serverPluginStore: Plugin = definePlugin({
  id: 'shoal.host.plugins',
  version: manifest.version,
  title: 'Plugin store',
  description: 'Reaches third-party plugins through the Shoal server.',
  essential: true,
  inject: { connection: Connection },
  provides: [PluginStore],
  async activate({ provide, onDispose, getSignal, report }, { connection }) {
    const changes = createEmitter(report);
    let safeMode: boolean;

    async function subscribe(): Promise<void> {
      connection.call('plugins.watch', [], { signal: getSignal(), onEvent: () => changes.emit() }).catch(() => {});
      safeMode = await connection.call('plugins.safeMode', []);
      changes.emit();
    }
    onDispose(connection.onStatus((online) => void (online && subscribe().catch(report))));
    await subscribe();

    provide(PluginStore, {
      get safeMode() {
        return safeMode;
      },
      onChange: changes.subscribe,
      list: () => connection.call('plugins.list', []),
      load: async (name) => import(/* @vite-ignore */ await connection.call<string>('plugins.bundle', [name])),
      install: (specifier, signal) => connection.call('plugins.install', [specifier], { signal }),
      uninstall: (name) => connection.call('plugins.uninstall', [name]),
    });
  },
});
