import { definePlugin, Files, Host, type Plugin } from '@shoal/core';
import { MemoryFiles } from '@shoal/runtime';
import manifest from '../package.json' with { type: 'json' };

/** Its id is that of every host, so a host among the editor's plugins takes its place. */
export const memoryHost: Plugin = definePlugin({
  id: 'shoal.host',
  version: manifest.version,
  essential: true,
  provides: [Host, Files],
  async activate({ provide }) {
    const files = new MemoryFiles();
    await files.createFolder('/files');
    provide(Host, { settingsFolder: '/settings', homeFolder: '/files', folders: ['/files'], initialFiles: [] });
    provide(Files, files);
  },
});
