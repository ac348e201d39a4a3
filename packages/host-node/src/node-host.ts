import { homedir } from 'node:os';
import { definePlugin, Files, Host, type Plugin, type PluginSet } from '@shoal/core';
import { folderTrust } from '@shoal/runtime/hosting';
import { resolve } from '@shoal/text/paths';
import manifest from '../package.json' with { type: 'json' };
import { imagesHost } from './images/images-host.js';
import { nodeFiles } from './files/node-files.js';
import { localSides } from './node-sides/local-sides-plugin.js';
import { nodeChildrenPlugin } from './processes/children/node-children-plugin.js';
import { nodeProcessesPlugin } from './processes/node-processes-plugin.js';
import { serverMethods } from './server/calls.js';
import { fileMethods } from './server/file-methods.js';
import { settingsFolderOf } from './settings-folder.js';

/** The argument of {@link nodeHost}. */
export interface NodeHostOptions {
  /** The default is the platform's: `$XDG_CONFIG_HOME/shoal` on Linux. */
  readonly settingsFolder?: string | undefined;
}

function filesHost(options: NodeHostOptions): Plugin {
  return definePlugin({
    id: 'shoal.host',
    version: manifest.version,
    title: 'Node host',
    description: 'The files of this computer.',
    essential: true,
    provides: [Host, Files],
    activate({ provide, contribute }) {
      provide(Host, {
        homeFolder: resolve(homedir()),
        settingsFolder: settingsFolderOf(options.settingsFolder),
        folders: [resolve()],
        initialFiles: [],
      });
      provide(Files, nodeFiles);
      contribute(serverMethods, (_, confinement) => fileMethods(nodeFiles, confinement));
    },
  });
}

/** The host for plugins that run in Node. They reach whatever the user can. */
export function nodeHost(options: NodeHostOptions = {}): PluginSet {
  return [filesHost(options), imagesHost, nodeProcessesPlugin, nodeChildrenPlugin, localSides, folderTrust];
}
