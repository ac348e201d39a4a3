import { messageOf, type Files, type Host } from '@shoal/core';
import { basename, isWithin, join } from '@shoal/text/paths';
import { createThread, type Thread } from '@shoal/threads';
import type * as library from '../engine/library.js';
import type { ReferenceEntry, ReferenceGroup } from '../engine/model.js';
import { bluefishFolder, installedFolders, libraryName, ownFolder, type ReferenceSource } from './sources.js';

export type LibraryThread = Thread<Pick<typeof library, 'readLibrary' | 'readLibraryHead'>>;

export const startLibraryThread = (): LibraryThread =>
  createThread(() => new Worker(new URL('../engine/worker.js', import.meta.url), { type: 'module' }), {
    fallback: () => import('../engine/library.js'),
  });

/** A name without `.gz`: a library and its packed copy are the same one. */
export const libraryKey = (path: string): string => basename(path, '.gz');

/** The paths in a folder whose names fit. A missing folder has none. */
export async function filesIn(files: Files, folder: string, name: RegExp): Promise<string[]> {
  const entries = await files.list(folder).catch(() => []);
  return entries
    .flatMap((entry) => (entry.kind === 'file' && name.test(entry.name) ? join(folder, entry.name) : []))
    .sort();
}

/** Libraries that only name an address have nothing to unfold, so they share one group. */
function addressesSource(libraries: readonly ReferenceGroup[]): ReferenceSource {
  const title = 'DTDs and web pages';
  const children = libraries.map(({ name, description, notes, url }): ReferenceEntry => {
    return { kind: 'other', name, description, notes, url, insert: url };
  });
  return { id: 'bluefish:addresses', title, load: async () => ({ kind: 'group', name: title, children }) };
}

/** Lists Bluefish's libraries. The user's own are read whole, so that a fault in one is reported at once. */
export async function findLibraries(
  { files, host }: { files: Files; host: Host },
  thread: LibraryThread,
  onFault: (message: string) => void,
): Promise<ReferenceSource[]> {
  const found = await Promise.all([
    filesIn(files, ownFolder(host), /\.xml(\.gz)?$/i),
    ...[bluefishFolder(host), ...installedFolders].map((folder) => filesIn(files, folder, libraryName)),
  ]);
  const paths = found
    .flat()
    .filter((path, index, all) => all.findIndex((other) => libraryKey(other) === libraryKey(path)) === index);

  async function describe(path: string): Promise<{ head: ReferenceGroup; source: ReferenceSource }[]> {
    const read = async (name: 'readLibrary' | 'readLibraryHead'): Promise<ReferenceGroup> =>
      thread.call(name, [path, await files.read(path)]);
    const isInstalled = installedFolders.some((folder) => isWithin(path, folder));
    try {
      const head = await read(isInstalled ? 'readLibraryHead' : 'readLibrary');
      const load = async (): Promise<ReferenceGroup> => (isInstalled ? read('readLibrary') : head);
      return [{ head, source: { id: `bluefish:${path}`, title: head.name, load } }];
    } catch (error) {
      onFault(messageOf(error));
      return [];
    }
  }

  const libraries = (await Promise.all(paths.map(describe))).flat();
  const isAddress = ({ head }: { head: ReferenceGroup }): boolean => !!head.url && head.children.length === 0;
  const addresses = libraries.filter(isAddress).map(({ head }) => head);
  return [
    ...libraries.filter((one) => !isAddress(one)).map(({ source }) => source),
    ...(addresses.length > 0 ? [addressesSource(addresses)] : []),
  ];
}
