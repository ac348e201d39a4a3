import type { Files } from '@shoal/core';
import { basename, dirname, join } from '@shoal/text/paths';

const foldersSearched = 500;
const isPassedOver = (name: string): boolean => name.startsWith('.') || name === 'node_modules';

/**
 * Looks for a file whose folder has gone, in the nearest folders first. It knows the file by its name and version, and
 * only on a host that tells one file from another, so that a copy is never taken for it.
 */
export async function findMoved(files: Files, path: string, version: string): Promise<string | undefined> {
  const exists = async (folder: string): Promise<boolean> => !!(await files.stat(folder).catch(() => undefined));
  let start = dirname(path);
  // A file that alone is gone may have become another editor's backup, with the new file about to follow.
  if (await exists(start)) return undefined;
  while (start !== dirname(start) && !(await exists(start))) start = dirname(start);

  const seen = new Set([start]);
  async function search(folder: string, next: string[]): Promise<string | undefined> {
    const entries = await files.list(folder).catch(() => []);
    const inside = entries.filter(({ kind, name }) => kind === 'folder' && !isPassedOver(name));
    for (const neighbour of [dirname(folder), ...inside.map(({ name }) => join(folder, name))]) {
      if (seen.has(neighbour) || seen.size >= foldersSearched) continue;
      seen.add(neighbour);
      next.push(neighbour);
    }
    if (!entries.some(({ name }) => name === basename(path))) return undefined;
    const candidate = join(folder, basename(path));
    const stat = await files.stat(candidate).catch(() => undefined);
    return stat?.id !== undefined && stat.version === version ? candidate : undefined;
  }

  for (let folders = [start]; folders.length > 0;) {
    const next: string[] = [];
    const found = (await Promise.all(folders.map((folder) => search(folder, next)))).find(Boolean);
    if (found) return found;
    folders = next;
  }
  return undefined;
}
