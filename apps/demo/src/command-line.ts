import { fileURLToPath } from 'node:url';
import { runCli, type Terminal } from '@shoal/cli';
import type { Plugin, PluginSet } from '@shoal/core';
import { localServer, nodeHost, nodePluginStore } from '@shoal/host-node';

const pageFolder = fileURLToPath(new URL('../dist/page', import.meta.url));

async function allFeatures(): Promise<PluginSet> {
  return [(await import('@shoal/create-plugin/plugin')).default, (await import('@shoal/presets/web')).default];
}

/** The plugins of the documents package, of which only those start that others depend on. */
async function documents(): Promise<PluginSet> {
  const plugins = (await import('@shoal/documents/plugin')).default as readonly Plugin[];
  return plugins.map((plugin) => ({ ...plugin, lazy: true }));
}

/** All that these subcommands need. Scripts run them often, and starting every feature would take longer than their work. */
const fewFeatures = new Map<string | undefined, () => Promise<PluginSet>>([
  ['highlight', async () => [await documents(), (await import('@shoal/presets/languages')).default]],
  ['search', async () => [await documents(), (await import('@shoal/search/plugin')).searchInFiles]],
]);

interface Options {
  /** No third-party plugin will be loaded, which might need any of the features. */
  readonly isAlone?: boolean;
  readonly terminal?: Terminal;
}

/** Runs `shoal` with these arguments, and gives its exit status. */
export function shoal(args: readonly string[], { isAlone, terminal = process }: Options = {}): Promise<number> {
  return runCli({
    args,
    terminal,
    async plugins(settings, subcommand) {
      const features = (isAlone && fewFeatures.get(subcommand)) || allFeatures;
      return [nodeHost(settings), localServer({ pageFolder }), await features()];
    },
    pluginStore: (request) => nodePluginStore({ ...request, editorUrl: import.meta.url }),
  });
}
