import { ChildProcesses, definePlugin, defineProvider, defineService, Files, Host, NodeSides } from '@shoal/core';
import type { Plugin, PluginSet, ServiceToken } from '@shoal/core';
import { nodeSideClients, startNodeSide, type RunningNodeSide } from '@shoal/runtime/hosting';
import manifest from '../../package.json' with { type: 'json' };
import { serverMethods } from '../server/calls.js';
import type { Confinement } from '../server/confinement.js';
import { findNodeSide, nodeSideSources } from './find-node-side.js';
import { nodeSideMethods } from './node-side-methods.js';

/** Starts a Node side for a caller who sees `host`. One in this process has no confinement. */
type Launcher = (packageName: string, host: Host, confinement?: Confinement) => Promise<RunningNodeSide>;

const Launcher: ServiceToken<Launcher> = defineService('shoal.nodeSideLauncher');

const launcherPlugin: Plugin = definePlugin({
  id: 'shoal.node-side-launcher',
  version: manifest.version,
  inject: { files: Files, childProcesses: ChildProcesses },
  provides: [Launcher],
  activate({ provide, contribute, contributions, onDispose, report }, { files, childProcesses }) {
    const running = new Set<RunningNodeSide>();
    onDispose(() => Promise.all([...running].map((side) => side.stop())));

    const launch: Launcher = async (packageName, host, confinement) => {
      const side = await startNodeSide(
        packageName,
        await findNodeSide(packageName, contributions(nodeSideSources).items),
        {
          host,
          files,
          childProcesses,
          report,
          readablePath: async (path) => confinement?.readable(path) ?? path,
          writablePath: async (path) => confinement?.writable(path) ?? path,
        },
      );
      running.add(side);
      void side.stopped.then(() => running.delete(side));
      return side;
    };
    provide(Launcher, launch);
    contribute(serverMethods, (host, confinement) => nodeSideMethods((name) => launch(name, host, confinement)));
  },
});

const clientsPlugin: Plugin = definePlugin({
  id: 'shoal.node-sides',
  version: manifest.version,
  title: 'Node sides',
  description: 'Calls the parts of plugins that need Node.',
  providers: [
    defineProvider(NodeSides, {
      scope: 'plugin',
      inject: { launch: Launcher, host: Host },
      useFactory: ({ launch, host }, onDispose) => nodeSideClients((name) => launch(name, host), { onDispose }),
    }),
  ],
});

/** Runs Node sides in this process, for its own plugins and for the windows of the local server. */
export const localSides: PluginSet = [launcherPlugin, clientsPlugin];
