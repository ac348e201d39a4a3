import {
  commands,
  Commands,
  definePlugin,
  Dialogs,
  Documents,
  FolderPreferences,
  Host,
  menus,
  Notifications,
  optional,
  preferencePanels,
  Preferences,
  SavedState,
  startupTasks,
  Workbench,
  type Plugin,
} from '@shoal/core';
import manifest from '../../../package.json' with { type: 'json' };
import { newEncoding } from '../model/new-encoding.js';

export const projectPlugin: Plugin = definePlugin({
  id: 'shoal.project',
  version: manifest.version,
  title: 'Projects',
  description: 'Lets a folder have its own preferences, and opens what a project file holds.',
  requires: { 'shoal.session': '^1.0.0' },
  inject: {
    dialogs: Dialogs,
    documents: Documents,
    folderPreferences: FolderPreferences,
    host: Host,
    notifications: Notifications,
    preferences: Preferences,
    registry: Commands,
    savedState: SavedState,
    workbench: optional(Workbench),
  },
  activate(context, services) {
    const { contribute, contributions, report } = context;
    const { folders, project } = services.host;
    const id = 'project.preferences';
    contribute(preferencePanels, { title: 'Files', rank: 25, preferences: [newEncoding] });
    contribute(commands, {
      id,
      title: 'Project preferences…',
      category: 'Edit',
      enabled: () => folders.length > 0,
      async run() {
        const { editFolderPreferences } = await import('../../ui/folder-preferences.js');
        await editFolderPreferences(folders[0]!, contributions(preferencePanels).items, services);
      },
    });
    contribute(menus, { path: ['Edit'], command: id, group: 'preferences', rank: 901 });
    if (!project || !services.workbench) return;

    // The tabs of the last visit come first.
    const earlier = Promise.allSettled(contributions(startupTasks).items.map(async ({ done }) => done));
    const done = Promise.all([import('./open-project.js'), earlier])
      .then(([{ openProject }]) => openProject(project, context, services))
      .catch(report);
    contribute(startupTasks, { done });
  },
});
