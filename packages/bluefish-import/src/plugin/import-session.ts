import { codeOf, type Commands, type Files } from '@shoal/core';
import { readFieldLines, readText, type FieldLine } from '@shoal/text';
import { join } from '@shoal/text/paths';
import { counted } from '@shoal/text/wording';
import {
  lineAndColumn,
  pathOfRecord,
  recordedBookmarks,
  recordedRecentFiles,
  textOfFile,
} from '../engine/recorded-places.js';

async function readSession(files: Files, folder: string): Promise<FieldLine[]> {
  const path = join(folder, 'session-2.0');
  return (await files.stat(path))?.kind === 'file' ? readFieldLines(await readText(files, path)) : [];
}

/** Bluefish counts characters where Shoal counts lines, so each file has to be read. Those that are gone are passed over. */
export async function importBookmarks(files: Files, folder: string, registry: Commands): Promise<string | undefined> {
  const command = 'bookmarks.import';
  if (!registry.get(command)) return undefined;
  const bookmarks = [];
  let outOfReach = 0;
  for (const place of recordedBookmarks(await readSession(files, folder))) {
    const path = pathOfRecord(place.file);
    if (path === undefined) continue;
    try {
      const text = await textOfFile(files, path);
      const { name } = place;
      if (text !== undefined) bookmarks.push({ path, line: lineAndColumn(text, place).line, ...(name && { name }) });
    } catch (error) {
      if (codeOf(error) === 'EACCES') outOfReach++;
    }
  }
  const added = Number(await registry.run(command, bookmarks));
  const notes = [
    added > 0 && `Added ${counted(added, 'bookmark')}.`,
    outOfReach > 0 &&
      `Left out ${counted(outOfReach, 'bookmark')} in files that cannot be read from here; "shoal import-bluefish" reaches beyond the opened folders.`,
  ];
  return notes.filter(Boolean).join(' ') || undefined;
}

export async function importRecentFiles(files: Files, folder: string, registry: Commands): Promise<string | undefined> {
  const paths = recordedRecentFiles(await readSession(files, folder));
  // A file that is out of this window's reach may well be there.
  const areThere = await Promise.all(paths.map((path) => files.stat(path).then(Boolean, () => true)));
  const added = Number(
    await registry.run(
      'file.addRecent',
      paths.filter((_, index) => areThere[index]),
    ),
  );
  return added > 0 ? `Added ${counted(added, 'file')}.` : undefined;
}
