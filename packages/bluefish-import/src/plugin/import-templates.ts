import type { Files } from '@shoal/core';
import { join } from '@shoal/text/paths';
import { copyFiles } from './copy-files.js';

/** Copies the user's templates, without hidden files and backups. */
export async function importTemplates(files: Files, folder: string, to: string): Promise<string | undefined> {
  const from = join(folder, 'templates');
  if ((await files.stat(from))?.kind !== 'folder') return undefined;
  const entries = (await files.list(from)).filter(({ name, kind }) => kind === 'file' && !/^\.|~$/.test(name));
  return copyFiles(files, new Map(entries.map(({ name }) => [name, join(from, name)])), to);
}
