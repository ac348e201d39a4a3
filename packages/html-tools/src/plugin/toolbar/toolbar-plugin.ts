import {
  bluefishImporters,
  commands,
  Commands,
  definePlugin,
  Documents,
  Files,
  Languages,
  messageOf,
  Notifications,
  optional,
  panels,
  Preferences,
  SavedState,
  styleSheets,
  Workbench,
  type Plugin,
} from '@shoal/core';
import manifest from '../../../package.json' with { type: 'json' };
import { builtInButtons } from '../catalogue/buttons.js';
import { isPage } from '../file-types.js';
import { htmlButtons } from '../points.js';
import { toolbarStyles } from './styles.js';

export const toolbarPlugin: Plugin = definePlugin({
  id: 'shoal.html-tools.toolbar',
  version: manifest.version,
  title: 'HTML toolbar',
  description: 'Tabs of buttons for tags and dialogs, and the Quick bar.',
  inject: {
    registry: Commands,
    documents: Documents,
    files: Files,
    notifications: Notifications,
    preferences: Preferences,
    savedState: SavedState,
    languages: optional(Languages),
    workbench: optional(Workbench),
  },
  activate({ contribute, contributions }, { workbench, languages, notifications, ...services }) {
    contribute(htmlButtons, ...builtInButtons);
    const buttons = contributions(htmlButtons);
    contribute(bluefishImporters, {
      title: 'Quick bar',
      run: async (folder) => (await import('./import-quick-bar.js')).importQuickBar(folder, buttons.items, services),
    });
    if (!workbench) return;
    const model = {
      ...services,
      workbench,
      buttons,
      onCommandsChange: contributions(commands).onChange,
      run(command: string) {
        // A dialog gives the focus back to where it was.
        workbench.view?.focus();
        services.registry.run(command).catch((error: unknown) => notifications.error(messageOf(error)));
      },
    };
    contribute(styleSheets, toolbarStyles);
    contribute(panels, {
      id: 'html.toolbar',
      title: 'HTML toolbar',
      location: 'top',
      rank: 10,
      applies: () => services.documents.active !== undefined && isPage(services.documents.active, languages),
      render: async (element) => (await import('../../ui/toolbar.js')).renderToolbar(element, model),
    });
  },
});
