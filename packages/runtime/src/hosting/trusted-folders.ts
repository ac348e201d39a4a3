import type { BooleanField, Dialogs, FolderTrust, Host, Setting, SettingStore } from '@shoal/core';
import { isWithin, join, normalize } from '@shoal/text/paths';

interface Services {
  readonly host: Host;
  readonly savedState: SettingStore;
  getDialogs(this: void): Promise<Dialogs>;
}

/** The user's answers, by folder. They are saved state, not preferences, since a project may bring preferences along. */
const answers: Setting<Readonly<Record<string, boolean>>> = {
  id: 'folders.trusted',
  default: {},
  accepts: (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
};

const warning = 'Code that runs can read and change your files, so trust only a folder whose authors you trust.';

export function createFolderTrust({ host, savedState, getDialogs }: Services): FolderTrust {
  /** The questions that are open or were cancelled, so that several plugins do not ask one after the other. */
  const questions = new Map<string, Promise<void>>();

  function folderOf(given: string): string {
    const path = normalize(given);
    const around = host.folders.filter((folder) => isWithin(path, folder));
    return around.sort((a, b) => b.length - a.length)[0] ?? join(path, '.');
  }

  const answerFor = (path: string): boolean | undefined => savedState.get(answers)[folderOf(path)];

  async function ask(folder: string, reason: string): Promise<void> {
    const dialogs = await getDialogs();
    const choice = await dialogs.ask({
      title: 'Trust this folder?',
      message: `${reason} That runs code from ${folder}. ${warning} You can change your answer in Tools › Trusted folders…`,
      // The question may come up while the user is typing, so Enter must not mean yes.
      choices: ['Do not trust', 'Trust'],
    });
    if (choice === undefined) return;
    await savedState.set(answers, { ...savedState.get(answers), [folder]: choice === 'Trust' });
    questions.delete(folder);
  }

  return {
    onChange: (listener) => savedState.onChange((id) => id === answers.id && listener()),
    isTrusted: (path) => answerFor(path) === true,
    async request(path, reason) {
      const folder = folderOf(path);
      if (answerFor(folder) === undefined) {
        if (!questions.has(folder)) questions.set(folder, ask(folder, reason));
        await questions.get(folder);
      }
      return answerFor(folder) === true;
    },
    forget(path) {
      const { [folderOf(path)]: _, ...others } = savedState.get(answers);
      questions.delete(folderOf(path));
      return savedState.set(answers, others);
    },
  };
}

/** Shows a check box for each opened folder and for each other one that is trusted. */
export async function editTrustedFolders({ host, savedState, getDialogs }: Services): Promise<void> {
  const before = savedState.get(answers);
  const wasTrusted = (folder: string): boolean => before[folder] === true;
  const folders = [...new Set([...host.folders, ...Object.keys(before).filter(wasTrusted).sort()])];
  const fieldOf = (folder: string): BooleanField => ({ kind: 'boolean', label: folder, default: wasTrusted(folder) });
  const dialogs = await getDialogs();
  const values = await dialogs.form({
    title: 'Trusted folders',
    message: `Plugins may run the code in these folders. ${warning}`,
    fields: Object.fromEntries(folders.map((folder) => [folder, fieldOf(folder)])),
  });
  const changes = Object.entries(values ?? {}).filter(([folder, isTrusted]) => isTrusted !== wasTrusted(folder));
  await savedState.set(answers, { ...savedState.get(answers), ...Object.fromEntries(changes) });
}
