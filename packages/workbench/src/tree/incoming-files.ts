import type { Dialogs, Files, FolderEntry, Notifications } from '@shoal/core';
import { join } from '@shoal/text/paths';
import { freePath } from './copy.js';

/** What the browser hands over from the desktop. Only an entry can be a folder. */
export type Incoming = File | FileSystemEntry;

interface Services {
  readonly files: Files;
  readonly dialogs: Dialogs;
  readonly notifications: Notifications;
}

/** One thing to make: a file, or else a folder. */
interface Step {
  readonly path: string;
  readonly file?: File;
}

/** A file passes through the window's memory whole. */
const largestFile = 256_000_000;

const kindOf = (item: Incoming): FolderEntry['kind'] => ('isDirectory' in item && item.isDirectory ? 'folder' : 'file');

/** Asks for files with the browser's own chooser. */
export function chooseIncoming(): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  return new Promise((resolve) => {
    for (const type of ['change', 'cancel']) input.addEventListener(type, () => resolve([...input.files!]));
    input.click();
  });
}

async function* stepsOf(item: Incoming, path: string): AsyncGenerator<Step> {
  if (kindOf(item) === 'file') {
    const file =
      item instanceof File
        ? item
        : await new Promise<File>((resolve, reject) => (item as FileSystemFileEntry).file(resolve, reject));
    if (file.size > largestFile) throw new Error(`${file.name} has over 256 MB, so copy it with your file manager`);
    return yield { path, file };
  }
  yield { path };
  const reader = (item as FileSystemDirectoryEntry).createReader();
  // A reader gives a folder in batches, and then an empty one.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return;
    for (const entry of batch) yield* stepsOf(entry, join(path, entry.name));
  }
}

/** Writes files and folders into `folder`, and gives their paths. It asks before it replaces anything. */
export async function writeIncoming(
  incoming: readonly Incoming[],
  folder: string,
  { files, dialogs, notifications }: Services,
): Promise<string[]> {
  const taken: string[] = [];
  for (const { name } of incoming) if (await files.stat(join(folder, name))) taken.push(name);
  const message = `${taken.length === 1 ? `${taken[0]} is` : `${taken.length} of these names are`} already in ${folder}.`;
  const choice =
    taken.length > 0
      ? await dialogs.ask({ title: 'Add files', message, choices: ['Keep both', 'Replace'] })
      : 'Keep both';
  if (!choice || incoming.length === 0) return [];

  return notifications.progress('Adding files', async ({ signal, report }) => {
    // All is looked at first, so that nothing is written if one file is refused.
    const plans: Step[][] = [];
    for (const item of incoming) {
      const steps: Step[] = [];
      for await (const step of stepsOf(item, '')) if (!signal.aborted) steps.push(step);
      plans.push(steps);
    }
    const total = plans.flat().length;
    const made: string[] = [];
    let done = 0;
    for (const [index, item] of incoming.entries()) {
      const { name } = item;
      const top =
        choice === 'Replace' ? join(folder, name) : await freePath(files, folder, { name, kind: kindOf(item) });
      for (const { path, file } of plans[index]!) {
        if (signal.aborted) return made;
        report(done++ / total, path || name);
        if (!file) await files.createFolder(join(top, path));
        else {
          const bytes = new Uint8Array(await file.arrayBuffer());
          await files.write(join(top, path), bytes, { expect: choice === 'Replace' ? undefined : null });
        }
      }
      made.push(top);
    }
    return made;
  });
}
