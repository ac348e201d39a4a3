import { ChildProcesses, definePlugin, defineProvider, type Plugin } from '@shoal/core';
import { ownedChildProcesses } from '@shoal/runtime/hosting';
import manifest from '../../../package.json' with { type: 'json' };
import { serverMethods } from '../../server/calls.js';
import { childMethods } from './child-methods.js';

const start: ChildProcesses['start'] = async (request) => (await import('./start-child.js')).startChild(request);

export const nodeChildrenPlugin: Plugin = definePlugin({
  id: 'shoal.child-processes',
  version: manifest.version,
  title: 'Child processes',
  description: 'Starts programs that go on running, such as language servers.',
  providers: [
    defineProvider(ChildProcesses, {
      scope: 'plugin',
      useFactory: (_, onDispose) => ownedChildProcesses(start, { onDispose }),
    }),
  ],
  activate(context) {
    const ofWindows = ownedChildProcesses(start, context);
    context.contribute(serverMethods, (_, confinement) => childMethods(ofWindows, confinement));
  },
});
