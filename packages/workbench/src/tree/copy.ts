import type { Files, FolderEntry } from '@shoal/core';
import { join } from '@shoal/text/paths';

/** A path in `folder` that is not taken: the name itself, or else `a-copy.html`, `a-copy-2.html` and so on. */
export async function freePath(files: Files, folder: string, { name, kind }: FolderEntry): Promise<string> {
  const ending = (kind === 'file' && /(?<=.)(?:\.tar)?\.[^.]+$/s.exec(name)?.[0]) || '';
  const stem = name.slice(0, name.length - ending.length).replace(/(?<=.)-copy(?:-\d+)?$/s, '');
  let path = join(folder, name);
  for (let count = 1; await files.stat(path); count++)
    path = join(folder, `${stem}-copy${count > 1 ? `-${count}` : ''}${ending}`);
  return path;
}

async function copyByReading(files: Files, from: string, to: string, kind: FolderEntry['kind']): Promise<void> {
  if (kind === 'file') {
    await files.write(to, await files.read(from), { expect: null });
    return;
  }
  const entries = await files.list(from);
  await files.createFolder(to);
  for (const { name, kind, isLink } of entries) {
    // Following it could lead in a circle, and `Files` cannot make a link.
    if (isLink) throw new Error(`${join(from, name)} is a link to a folder, which cannot be copied here`);
    await copyByReading(files, join(from, name), join(to, name), kind);
  }
}

/** Copies a file, or a folder with all in it, to a path that is free. */
export async function copy(files: Files, from: string, to: string): Promise<void> {
  if (files.copy) await files.copy(from, to);
  else await copyByReading(files, from, to, (await files.stat(from))?.kind ?? 'file');
}
