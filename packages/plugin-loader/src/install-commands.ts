import { commands, definePlugin, Dialogs, menus, Notifications, toolbars, type Plugin } from '@shoal/core';
import { PackageMinus, PackagePlus } from 'lucide';
import manifest from '../package.json' with { type: 'json' };
import { PluginStore } from './index.js';

export const installCommands: Plugin = definePlugin({
  id: 'shoal.plugin-installer',
  version: manifest.version,
  title: 'Plugin installer',
  description: 'Installs and uninstalls third-party plugins.',
  essential: true,
  inject: { store: PluginStore, dialogs: Dialogs, notifications: Notifications },
  activate({ contribute }, { store, dialogs, notifications }) {
    async function install(): Promise<void> {
      const values = await dialogs.form({
        title: 'Install a plugin',
        message:
          'A plugin runs with your rights: it can read and change your files, and run programs. Install only what you trust.',
        submitLabel: 'Install',
        fields: {
          specifier: {
            kind: 'file',
            label: 'Package or path',
            description: 'The name of an npm package, or the path of a JavaScript file, a folder or a tarball.',
            extensions: ['.js', '.mjs', '.tgz'],
          },
        },
        validate: ({ specifier }) => (specifier.trim() === '' ? 'Type a name or a path.' : undefined),
      });
      if (!values) return;
      const specifier = values.specifier.trim();
      const isDone = await notifications.progress(`Installing ${specifier}`, ({ signal }) =>
        store.install(specifier, signal).then(
          () => true,
          (error: unknown) => (signal.aborted ? false : Promise.reject(error)),
        ),
      );
      if (isDone) notifications.info(`Installed ${specifier}.`);
    }

    async function uninstall(): Promise<void> {
      const installed = (await store.list()).filter(({ removal }) => removal).map((it) => ({ ...it, title: it.name }));
      if (installed.length === 0) return void notifications.info('No third-party plugin is installed.');
      const source = await dialogs.pick('Uninstall a plugin', installed);
      if (!source) return;
      const question = { title: 'Uninstall', message: `Delete ${source.name}?`, choices: ['Delete'] };
      if (source.removal === 'delete' && !(await dialogs.ask(question))) return;
      await store.uninstall(source.name);
      notifications.info(`Uninstalled ${source.name}.`);
    }

    const own = [
      { id: 'plugins.install', title: 'Install a plugin…', icon: PackagePlus, run: install },
      { id: 'plugins.uninstall', title: 'Uninstall a plugin…', icon: PackageMinus, run: uninstall },
    ];
    contribute(commands, ...own.map((command) => ({ ...command, category: 'Plugins' })));
    contribute(toolbars, ...own.map(({ id }) => ({ toolbar: 'plugins', command: id })));
    contribute(menus, ...own.map(({ id }) => ({ path: ['Tools'], command: id, group: 'plugins', rank: 900 })));
  },
});
