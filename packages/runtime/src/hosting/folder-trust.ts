import { commands, definePlugin, Dialogs, FolderTrust, Host, lazy, menus, SavedState } from '@shoal/core';
import type { PluginSet } from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };

const service = definePlugin({
  id: 'shoal.folder-trust',
  version: manifest.version,
  title: 'Folder trust',
  description: 'Asks before a folder’s code is run, and remembers the answer.',
  essential: true,
  lazy: true,
  inject: { host: Host, savedState: SavedState, getDialogs: lazy(Dialogs) },
  provides: [FolderTrust],
  async activate({ provide }, services) {
    const { createFolderTrust } = await import('./trusted-folders.js');
    provide(FolderTrust, createFolderTrust(services));
  },
});

const command = definePlugin({
  id: 'shoal.folder-trust-command',
  version: manifest.version,
  title: 'Trusted folders',
  description: 'Lists the folders whose code may run, and takes a yes back.',
  essential: true,
  inject: { getHost: lazy(Host), getSavedState: lazy(SavedState), getDialogs: lazy(Dialogs) },
  activate({ contribute }, { getHost, getSavedState, getDialogs }) {
    async function run(): Promise<void> {
      const { editTrustedFolders } = await import('./trusted-folders.js');
      await editTrustedFolders({ host: await getHost(), savedState: await getSavedState(), getDialogs });
    }
    contribute(commands, { id: 'folders.trust', title: 'Trusted folders…', category: 'Tools', run });
    contribute(menus, { path: ['Tools'], command: 'folders.trust', group: 'plugins', rank: 910 });
  },
});

/** Provides the `FolderTrust` service, and the command with which the user changes their answers. */
export const folderTrust: PluginSet = [service, command];
