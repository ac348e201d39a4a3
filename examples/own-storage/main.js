import { definePlugin, Files, Host } from '@shoal/core';
import text from '@shoal/presets/text';
import { startEditor } from '@shoal/runtime';
import { workbench } from '@shoal/workbench';
import { storeFiles } from './store-files.js';

// Calls to your server would go here.
const files = storeFiles({
  get: (path) => JSON.parse(localStorage.getItem(path)) ?? undefined,
  set: (path, entry) => localStorage.setItem(path, JSON.stringify(entry)),
  delete: (path) => localStorage.removeItem(path),
  keys: () => Object.keys(localStorage).filter((key) => key.startsWith('/')),
});

const host = definePlugin({
  id: 'shoal.host',
  version: '1.0.0',
  essential: true,
  provides: [Host, Files],
  async activate({ provide }) {
    await files.createFolder('/notes');
    provide(Host, { settingsFolder: '/settings', homeFolder: '/notes', folders: ['/notes'], initialFiles: [] });
    provide(Files, files);
  },
});

await startEditor({ plugins: [host, workbench({ parent: document.body }), text] });
