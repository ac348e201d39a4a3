import { definePlugin, defineProvider, NodeSides, type NodeSide, type NodeSideClient, type Plugin } from '@shoal/core';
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
      useFactory({ connection }, onDispose) {
        let loading: Promise<NodeSides> | undefined;
        const load = async () => (await import('./remote-node-side.js')).remoteNodeSides(connection, { onDispose });
        return {
          of: <Side extends NodeSide>(packageName: string): NodeSideClient<Awaited<ReturnType<Side['activate']>>> => ({
            call: async (...args) => (await (loading ??= load())).of<Side>(packageName).call(...args),
          }),
        };
      },
    }),
  ],
});
