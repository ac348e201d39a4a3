import {
  commands,
  Commands,
  definePlugin,
  Documents,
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
import { builtInButtons } from '../catalogue/buttons.js';
import { htmlButtons } from '../points.js';
import { toolbarStyles } from './styles.js';

export const toolbarPlugin: Plugin = definePlugin({
  id: 'shoal.html-tools.toolbar',
  version: '1.0.0',
  title: 'HTML toolbar',
  description: 'Tabs of buttons for tags and dialogs, and the Quick bar.',
  inject: {
    registry: Commands,
    documents: Documents,
    notifications: Notifications,
    preferences: Preferences,
    savedState: SavedState,
    workbench: optional(Workbench),
  },
  activate({ contribute, contributions }, { workbench, notifications, ...services }) {
    contribute(htmlButtons, ...builtInButtons);
    if (!workbench) return;
    const model = {
      ...services,
      workbench,
      buttons: contributions(htmlButtons),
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
      render: async (element) => (await import('./toolbar.js')).renderToolbar(element, model),
    });
  },
});
