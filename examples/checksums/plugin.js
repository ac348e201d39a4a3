import { cliCommands, commands, definePlugin, Documents, Host, NodeSides, Notifications } from '@shoal/core';

export default definePlugin({
  id: 'checksums',
  version: '1.0.0',
  inject: { host: Host, documents: Documents, notifications: Notifications, nodeSides: NodeSides },
  activate({ contribute }, { host, documents, notifications, nodeSides }) {
    /** @type {ReturnType<typeof nodeSides.of<typeof import('./node.js').default>>} */
    const side = nodeSides.of('shoal-example-checksums');

    const compute = () =>
      notifications.progress('Reading files', ({ signal, report }) =>
        side.call('checksums', [host.folders[0]], { signal, onEvent: ({ done }) => report(done) }),
      );

    contribute(commands, {
      id: 'checksums.list',
      title: 'List checksums',
      run: async () => documents.create({ name: 'SHA256SUMS', text: await compute() }),
    });
    contribute(cliCommands, {
      name: 'checksums',
      summary: 'Prints the checksums of the files in this folder.',
      run: async ({ print }) => print(await compute()),
    });
  },
});
