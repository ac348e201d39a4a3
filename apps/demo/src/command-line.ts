import { fileURLToPath } from 'node:url';
import { runCli } from '@shoal/cli';
import { localServer, nodeHost, nodePluginStore } from '@shoal/host-node';
import createPlugin from '@shoal/create-plugin/plugin';
import web from '@shoal/presets/web';

const pageFolder = fileURLToPath(new URL('../dist/page', import.meta.url));

/** Runs `shoal` with these arguments, and gives its exit status. */
export function shoal(args: readonly string[]): Promise<number> {
  return runCli({
    args,
    plugins: (settings) => [nodeHost(settings), localServer({ pageFolder }), createPlugin, web],
    pluginStore: (request) => nodePluginStore({ ...request, editorUrl: import.meta.url }),
  });
}
