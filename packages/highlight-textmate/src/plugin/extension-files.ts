import type { Files, FolderEntry } from '@shoal/core';
import { readText } from '@shoal/text';
import { join } from '@shoal/text/paths';
import { readExtension, type Extension, type ExtensionFiles } from '../engine/reading/extension.js';
import { isArchive } from './file-kinds.js';

export const folderFiles = (files: Pick<Files, 'read'>, root: string): ExtensionFiles => ({
  root,
  read: (path) => readText(files, path),
});

/** Gives `undefined` for what is neither a `.vsix` nor a folder with a package.json. */
export async function extensionAt(
  files: Pick<Files, 'read'>,
  path: string,
  kind: FolderEntry['kind'],
): Promise<Extension | undefined> {
  if (kind === 'folder') {
    // The second is what unpacking a .vsix leaves.
    for (const root of [path, join(path, 'extension')])
      if (await files.read(join(root, 'package.json'), { length: 1 }).catch(() => undefined))
        return readExtension(folderFiles(files, root));
    return undefined;
  }
  if (!isArchive(path)) return undefined;
  const { maxArchiveSize, vsixFiles } = await import('../engine/reading/vsix.js');
  return readExtension(vsixFiles(path, await files.read(path, { length: maxArchiveSize + 1 })));
}

/** What `find` makes of each entry of a folder, in the order of their names. A missing folder is empty. */
export async function collectIn<Item>(
  files: Files,
  folder: string,
  find: (path: string, kind: FolderEntry['kind']) => Promise<readonly Item[]>,
): Promise<Item[]> {
  const listing = (await files.list(folder).catch(() => [])).toSorted((a, b) => (a.name < b.name ? -1 : 1));
  const found: Item[] = [];
  // One at a time, since a folder can hold hundreds of grammars.
  for (const { name, kind } of listing) found.push(...(await find(join(folder, name), kind)));
  return found;
}
