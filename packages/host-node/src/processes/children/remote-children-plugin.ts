import { ChildProcesses, definePlugin, defineProvider, type Plugin } from '@shoal/core';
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
      useFactory({ connection }, onDispose) {
        let loading: Promise<ChildProcesses> | undefined;
        const load = async () => (await import('./remote-child.js')).remoteChildProcesses(connection, { onDispose });
        return { start: async (request) => (await (loading ??= load())).start(request) };
      },
    }),
  ],
});
