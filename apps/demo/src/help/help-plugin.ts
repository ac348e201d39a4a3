import { commands, definePlugin, Dialogs, menus, type Plugin } from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };

export const helpPlugin: Plugin = definePlugin({
  id: 'shoal.help',
  version: manifest.version,
  title: 'Help',
  description: 'The manual, and the versions and licences of what the editor is made of.',
  inject: { dialogs: Dialogs },
  activate(context, { dialogs }) {
    const show = (page: 'manual' | 'about') => async () =>
      (await import('./help-dialogs.js')).showHelp(page, dialogs, context);
    context.contribute(
      commands,
      { id: 'help.manual', title: 'Manual', category: 'Help', run: show('manual') },
      { id: 'help.about', title: 'About Shoal', category: 'Help', run: show('about') },
    );
    context.contribute(
      menus,
      { path: ['Help'], command: 'help.manual', group: 'manual', rank: 10 },
      { path: ['Help'], command: 'workbench.keys', group: 'manual', rank: 11 },
      { path: ['Help'], command: 'help.about', group: 'about', rank: 990 },
    );
  },
});
