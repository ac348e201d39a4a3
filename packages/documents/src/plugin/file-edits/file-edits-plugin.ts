import {
  cliCommands,
  commands,
  defineCliCommand,
  definePlugin,
  Dialogs,
  Documents,
  Files,
  Host,
  menus,
  Notifications,
  optional,
  PluginFolders,
  Workbench,
  type Plugin,
} from '@shoal/core';
import manifest from '../../../package.json' with { type: 'json' };
import { FileEdits, fileParticipants, type FileMove } from '../../extend.js';
import type { EditActions } from './edit-actions.js';

export const fileEditsPlugin: Plugin = definePlugin({
  id: 'shoal.file-edits',
  version: manifest.version,
  title: 'Edits to many files',
  description: 'Previews an edit to many files, makes it in all of them or in none, and undoes it.',
  inject: {
    files: Files,
    host: Host,
    folders: PluginFolders,
    documents: Documents,
    dialogs: Dialogs,
    notifications: Notifications,
    workbench: optional(Workbench),
  },
  provides: [FileEdits],
  activate(context, services) {
    const { contribute, provide, report } = context;
    const logs = services.folders.data;
    let loaded: EditActions | undefined;
    async function load(): Promise<EditActions> {
      const { EditActions } = await import('./edit-actions.js');
      return (loaded ??= new EditActions(context, services, logs));
    }

    provide(FileEdits, {
      read: async (path) => (await load()).read(path),
      apply: async (edit, options) => (await load()).apply(edit, options),
    });
    const asking = { ...services, participants: context.contributions(fileParticipants) };
    const participants = () => import('./participants.js');
    contribute(
      commands,
      {
        id: 'file.move',
        title: 'Move',
        inPalette: false,
        run: async (moves) => (await participants()).moveFiles(moves as FileMove[], await load(), asking),
      },
      {
        id: 'file.confirmDelete',
        title: 'Delete',
        inPalette: false,
        run: async (paths) => (await participants()).confirmDelete(paths as string[], asking),
      },
    );
    const id = 'edit.undoInFiles';
    contribute(commands, {
      id,
      title: 'Undo edit in files',
      category: 'Edit',
      enabled: () => !!loaded?.canUndo,
      run: () => loaded!.undo(),
    });
    contribute(menus, { path: ['Edit'], group: 'history', rank: 16, entries: () => loaded?.undoEntries() ?? [] });
    contribute(
      cliCommands,
      defineCliCommand({
        name: 'finish-edit',
        summary: 'Finishes an edit to many files that was cut off.',
        options: { 'take-back': { description: 'Put its files back as they were' } },
        run: async (call) => (await load()).settleUnfinished(call),
      }),
    );
    if (!services.workbench) return;
    services.files
      .list(logs)
      .then(
        async (entries) => entries.length > 0 && (await load()).offerUnfinished(),
        () => {},
      )
      .catch(report);
  },
});
