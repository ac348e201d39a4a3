import {
  booleanPreference,
  definePlugin,
  Files,
  preferencePanels,
  Preferences,
  saveHooks,
  type Plugin,
} from '@shoal/core';
import manifest from '../../../package.json' with { type: 'json' };

const keepsBackup = booleanPreference({
  id: 'editing.backup',
  label: 'Keep a backup copy on save',
  description:
    'The file as it was stays beside it, with ~ behind its name. A web server would show such a copy of a PHP page as text.',
  default: false,
});

export const backupPlugin: Plugin = definePlugin({
  id: 'shoal.editing.backup',
  version: manifest.version,
  title: 'Backup copies',
  description: 'Keeps a copy of a file as it was before each save, if you ask for that.',
  inject: { files: Files, preferences: Preferences },
  activate({ contribute }, { files, preferences }) {
    contribute(preferencePanels, { title: 'Editor', rank: 23, preferences: [keepsBackup] });
    contribute(saveHooks, {
      async beforeSave({ path, modified }) {
        // A save that changes nothing would replace the only older copy with the same text.
        if (!preferences.get(keepsBackup) || !modified || path === undefined || !(await files.stat(path))) return;
        const backup = `${path}~`;
        // A copy has the file's own permissions, so that the backup of a private file is private.
        if (files.copy && (await files.stat(backup))?.kind === 'file') await files.remove(backup);
        await (files.copy?.(path, backup) ?? files.write(backup, await files.read(path)));
      },
    });
  },
});
