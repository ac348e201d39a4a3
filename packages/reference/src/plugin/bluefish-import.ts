import type { Files, Host } from '@shoal/core';
import { readableText, readFieldLines } from '@shoal/text';
import { basename, isWithin, join } from '@shoal/text/paths';
import { filesIn, libraryKey } from './library-files.js';
import { installedFolders, libraryName, ownFolder } from './sources.js';

/** Copies the libraries in a Bluefish settings folder, and those that its `rcfile_v2` names. */
export async function importLibraries(files: Files, host: Host, folder: string): Promise<string | undefined> {
  const settings = await files.read(join(folder, 'rcfile_v2')).then(readableText, () => '');
  const listed = readFieldLines(settings)
    .flatMap(({ key, fields }) => (key === 'reference_files' && fields[1]) || [])
    .filter((path) => !installedFolders.some((installed) => isWithin(path, installed)));
  const taken = new Set((await filesIn(files, ownFolder(host), /./)).map(libraryKey));
  const copied: string[] = [];
  const unreadable: string[] = [];
  for (const path of [...(await filesIn(files, folder, libraryName)), ...listed]) {
    if (taken.has(libraryKey(path))) continue;
    taken.add(libraryKey(path));
    const bytes = await files.read(path).catch(() => undefined);
    if (bytes) await files.write(join(ownFolder(host), basename(path)), bytes, { expect: null });
    (bytes ? copied : unreadable).push(bytes ? basename(path) : path);
  }
  const sentences = [
    copied.length > 0 && `Copied ${copied.join(', ')}.`,
    unreadable.length > 0 && `Could not read ${unreadable.join(', ')}: copy it to ${ownFolder(host)}.`,
  ];
  return sentences.filter(Boolean).join(' ') || undefined;
}
