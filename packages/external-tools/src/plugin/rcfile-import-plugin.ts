import {
  bluefishImporters,
  commands,
  definePlugin,
  Dialogs,
  Files,
  Host,
  menus,
  Notifications,
  Preferences,
  Processes,
  readableFolders,
  type Plugin,
} from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };

const rcfileNames = ['rcfile-2.0', 'rcfile_v2'];

export const rcfileImportPlugin: Plugin = definePlugin({
  id: 'shoal.rcfile-import',
  version: manifest.version,
  title: 'Bluefish’s external programs',
  description: 'Imports browsers, commands, filters and output parsers from a Bluefish rcfile.',
  inject: { files: Files, host: Host, dialogs: Dialogs, notifications: Notifications, preferences: Preferences },
  activate({ contribute }, { files, host, dialogs, notifications, preferences }) {
    async function importFrom(paths: readonly string[]): Promise<string | undefined> {
      return (await import('./import-tools.js')).importTools(paths, files, preferences);
    }

    contribute(readableFolders, `${host.homeFolder}/.bluefish`);
    contribute(bluefishImporters, {
      title: 'External programs',
      async run(folder) {
        const paths = rcfileNames.map((name) => `${folder}/${name}`);
        const stats = await Promise.all(paths.map((path) => files.stat(path)));
        return importFrom(paths.filter((_, index) => stats[index]?.kind === 'file'));
      },
    });

    const id = 'external.importRcfile';
    contribute(commands, {
      id,
      title: 'Import a Bluefish rcfile…',
      category: 'External',
      needs: [Processes],
      async run() {
        const paths = await dialogs.chooseFiles({ title: 'Import a Bluefish rcfile' });
        if (!paths) return;
        const summary = await importFrom(paths);
        if (summary) notifications.info(summary);
        else notifications.warn(`${paths.join(', ')} lists no external programs that are not here already.`);
      },
    });
    contribute(menus, { path: ['External'], command: id, group: 'settings', rank: 91 });
  },
});
