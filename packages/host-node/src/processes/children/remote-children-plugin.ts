import { ChildProcesses, definePlugin, defineProvider, type Plugin } from '@shoal/core';
import { ownedChildProcesses } from '@shoal/runtime/hosting';
import manifest from '../../../package.json' with { type: 'json' };
import { Connection } from '../../protocol/connection.js';

export const remoteChildrenPlugin: Plugin = definePlugin({
  id: 'shoal.child-processes',
  version: manifest.version,
  title: 'Child processes',
  description: 'Starts programs that go on running, such as language servers, through the Shoal server.',
  providers: [
    defineProvider(ChildProcesses, {
      scope: 'plugin',
      inject: { connection: Connection },
      useFactory: ({ connection }, onDispose) =>
        ownedChildProcesses(
          async (request) => (await import('./remote-child.js')).startRemoteChild(connection, request),
          { onDispose },
        ),
    }),
  ],
});
