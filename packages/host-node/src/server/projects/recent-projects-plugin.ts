import { commands, definePlugin, Dialogs, lazy, menus, Notifications, type Plugin } from '@shoal/core';
import { basename } from '@shoal/text/paths';
import manifest from '../../../package.json' with { type: 'json' };
import { Connection } from '../../protocol/connection.js';

export const recentProjectsPlugin: Plugin = definePlugin({
  id: 'shoal.recent-projects',
  version: manifest.version,
  title: 'Recent projects',
  description: 'Opens a folder that was open before, in a window of its own.',
  inject: { connection: Connection, getDialogs: lazy(Dialogs), getNotifications: lazy(Notifications) },
  activate({ contribute }, { connection, getDialogs, getNotifications }) {
    async function run(): Promise<void> {
      const [dialogs, notifications] = await Promise.all([getDialogs(), getNotifications()]);
      const recent = await connection.call<string[][]>('projects.recent', []);
      if (recent.length === 0) return void notifications.info('No other folder has been opened yet.');
      const project = await dialogs.pick(
        'Open recent project',
        recent.map((folders) => ({
          title: folders.map((folder) => basename(folder) || folder).join(', '),
          detail: folders.join(', '),
          folders,
        })),
      );
      if (!project) return;
      const url = await connection.call<string>('projects.urlOf', [project.folders]);
      const open = (): void => void window.open(url, '_blank', 'noopener');
      // A browser opens a window only shortly after a click or a key.
      if (navigator.userActivation.isActive) open();
      else notifications.info(`${project.title} is ready.`, { title: 'Open', run: open });
    }

    const command = 'project.openRecent';
    contribute(commands, { id: command, title: 'Open recent project…', category: 'File', run });
    contribute(menus, { path: ['File'], command, group: 'open', rank: 12 }, { menu: 'welcome', command, rank: 35 });
  },
});
