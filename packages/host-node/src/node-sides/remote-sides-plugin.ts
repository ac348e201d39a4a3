import { definePlugin, defineProvider, NodeSides, type Plugin } from '@shoal/core';
import { nodeSideClients } from '@shoal/runtime/hosting';
import manifest from '../../package.json' with { type: 'json' };
import { Connection } from '../protocol/connection.js';

export const remoteSidesPlugin: Plugin = definePlugin({
  id: 'shoal.node-sides',
  version: manifest.version,
  title: 'Node sides',
  description: 'Calls the parts of plugins that run in the Shoal server.',
  providers: [
    defineProvider(NodeSides, {
      scope: 'plugin',
      inject: { connection: Connection },
      useFactory: ({ connection }, onDispose) =>
        nodeSideClients(
          async (packageName) => (await import('./remote-node-side.js')).startRemoteNodeSide(connection, packageName),
          { onDispose },
        ),
    }),
  ],
});
