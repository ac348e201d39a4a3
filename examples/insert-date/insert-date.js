import { commands, definePlugin, Documents, keyBindings } from '@shoal/core';

export default definePlugin({
  id: 'insert-date',
  version: '1.0.0',
  inject: { documents: Documents },
  activate({ contribute }, { documents }) {
    const run = () => documents.active?.insert(new Date().toDateString());
    contribute(commands, { id: 'date.insert', title: 'Insert date', run });
    contribute(keyBindings, { key: 'F4', command: 'date.insert' });
  },
});
