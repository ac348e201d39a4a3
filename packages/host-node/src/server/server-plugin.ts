import { once } from 'node:events';
import {
  cliCommands,
  defineCliCommand,
  definePlugin,
  Files,
  Host,
  readableFolders,
  usageError,
  type Plugin,
} from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import { serverMethods } from './calls.js';
import { generatedFiles } from './generated-files.js';

/** The argument of {@link localServer}. */
export interface LocalServerOptions {
  /** The folder of the built page: an `index.html`, and the rest under `assets/`. */
  readonly pageFolder: string;
}

function parsePort(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw usageError(`--port takes a number from 0 to 65535, not "${text}"`);
  return Number(text);
}

/** Contributes the default command, `shoal [PATH...]`, which serves the editor on loopback until it is interrupted. */
export function localServer({ pageFolder }: LocalServerOptions): Plugin {
  return definePlugin({
    id: 'shoal.server',
    version: manifest.version,
    essential: true,
    inject: { host: Host, files: Files },
    activate({ contribute, contributions }, { host, files }) {
      const command = defineCliCommand({
        name: '',
        summary: 'Opens files, folders or a project in the editor; with none, the current folder.',
        operands: '[PATH...]',
        options: {
          port: { value: 'N', description: 'Listen on this port; 0 picks a free one' },
          'no-open': { description: 'Print the address without opening a browser' },
        },
        async run({ options, operands, resolvePath, print, warn, signal }) {
          const port = parsePort(options.port);
          const [{ sortPaths }, { startServers }, { serve }] = await Promise.all([
            import('./projects/sort-paths.js'),
            import('./projects/servers.js'),
            import('./serve.js'),
          ]);
          const paths = operands.length > 0 ? operands.map(resolvePath) : host.folders;
          const opened = await sortPaths(paths, { files, contributions, warn });
          const server = await startServers({ ...host, ...opened }, (served, ownMethods, isFirst) =>
            serve({
              port: isFirst ? port : 0,
              pageFolder,
              host: served,
              methods: (confinement) =>
                Object.assign(
                  {},
                  ownMethods,
                  ...contributions(serverMethods).items.map((offer) => offer(served, confinement)),
                ),
              generatedFile: (path) =>
                contributions(generatedFiles)
                  .items.find((table) => table.has(path))
                  ?.get(path),
              readableFolders: () => contributions(readableFolders).items,
            }),
          );
          print(`${server.url}\n`);
          warn('Shoal is running at the address above. Press Ctrl-C to stop it.');
          if (!options['no-open']) {
            const { default: open } = await import('open');
            const explain = (): void => warn('No browser could be started; open the address yourself.');
            await open(server.url).then((opener) => opener.once('error', explain), explain);
          }
          if (!signal.aborted) await once(signal, 'abort');
          await server.close();
        },
      });
      contribute(cliCommands, command);
    },
  });
}
