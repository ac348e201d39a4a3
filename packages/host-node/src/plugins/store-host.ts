import { once } from 'node:events';
import { definePlugin, Files, Host, messageOf, Preferences, type Plugin, type PluginContext } from '@shoal/core';
import { PluginStore } from '@shoal/plugin-loader';
import manifest from '../../package.json' with { type: 'json' };
import { nodeSideSources } from '../node-sides/find-node-side.js';
import { serverMethods, type Methods } from '../server/calls.js';
import { generatedFiles } from '../server/generated-files.js';
import { mark, NodeStore, type NodePluginStoreOptions } from './node-store.js';

function storeMethods(store: NodeStore, served: Map<string, Uint8Array>): Methods {
  return {
    'plugins.safeMode': () => store.safeMode,
    'plugins.list': () => store.list(),
    'plugins.install': ({ signal }, specifier) => store.install(String(specifier), signal),
    'plugins.uninstall': (_, name) => store.uninstall(String(name)),
    /** A script cannot be imported with the token, so each bundle has an address that nobody can guess. */
    async 'plugins.bundle'(_, name) {
      const folder = `/plugins/${crypto.randomUUID()}`;
      for (const [file, bytes] of (await store.bundle(String(name))).files) served.set(`${folder}/${file}`, bytes);
      return `${folder}/plugin.js`;
    },
    async 'plugins.watch'({ signal, emit }) {
      const stop = store.onChange(emit);
      if (!signal.aborted) await once(signal, 'abort');
      stop();
    },
  };
}

/** An error that a plugin throws from a timer or a stray promise would end the process, and the server with it. */
function surviveUncaughtErrors({ onDispose, report }: PluginContext): void {
  function handle(error: unknown): void {
    const culprit = new RegExp(`file://(\\S+)\\?${mark}=\\d+(:\\d+:\\d+)`).exec((error as Error | null)?.stack ?? '');
    if (culprit)
      return report(new Error(`${decodeURI(culprit[1]!)}${culprit[2]}: ${messageOf(error)}`, { cause: error }));
    console.error(error);
    process.exit(1);
  }
  process.on('uncaughtException', handle);
  onDispose(() => process.off('uncaughtException', handle));
}

/**
 * Provides the `PluginStore` in Node, and offers it to the windows of the local server. Its plugins are those that the
 * request names, those installed by path, and those in the settings folder's `plugins`.
 */
export function nodePluginStore(options: NodePluginStoreOptions): Plugin {
  return definePlugin({
    id: 'shoal.host.plugins',
    version: manifest.version,
    essential: true,
    inject: { host: Host, files: Files, preferences: Preferences },
    provides: [PluginStore],
    activate(context, services) {
      const store = new NodeStore(options, services, context);
      const served = new Map<string, Uint8Array>();
      surviveUncaughtErrors(context);
      context.provide(PluginStore, store);
      context.contribute(serverMethods, () => storeMethods(store, served));
      context.contribute(generatedFiles, served);
      context.contribute(nodeSideSources, (packageName) => store.loadNodeSide(packageName));
    },
  });
}
