import type { FileChanges, FileMove } from '@shoal/documents/extend';
import { isWithin, resolve } from '@shoal/text/paths';
import { mendLinks } from '../engine/mend.js';
import { Site, type SiteOptions } from '../engine/site.js';
import { siteRoot, type SiteServices } from './services.js';

/** Where a site lies. */
export type SitePlace = Pick<SiteOptions, 'root' | 'folder' | 'onError' | 'signal'>;

/** Where links that begin with a slash start, in the site of a folder. */
export const rootIn = (folder: string, { preferences }: SiteServices): string =>
  resolve(folder, `./${preferences.get(siteRoot)}`);

/** The site that a file belongs to: the innermost opened folder that holds it. */
export function placeOf(path: string, services: SiteServices): SitePlace | undefined {
  const folder = services.host.folders
    .filter((opened) => isWithin(path, opened))
    .sort()
    .at(-1);
  return folder === undefined ? undefined : { folder, root: rootIn(folder, services) };
}

/** A site in which the open documents count with their unsaved text. `onFolder` hears of each folder that it lists. */
export function openSite(
  place: SitePlace,
  { files, documents }: SiteServices,
  onFolder?: (folder: string) => void,
): Site {
  async function read(path: string) {
    const document = documents.all.find((open) => open.path === path);
    return document && { text: document.state.doc.toString(), encoding: document.format.encoding };
  }
  function list(folder: string) {
    onFolder?.(folder);
    return files.list(folder);
  }
  return new Site({ ...place, files: { list, read: (path) => files.read(path) }, read });
}

/** The changes to links for some moves, each with the version of the text that it was worked out for. */
export async function changesForMoves(
  place: SitePlace,
  moves: readonly FileMove[],
  { files, documents, edits }: SiteServices,
): Promise<FileChanges[]> {
  const versions = new Map<string, string>();
  async function read(path: string) {
    const document = documents.all.find((open) => open.path === path);
    if (!document) {
      const stat = await files.stat(path);
      // A symbolic link that leads nowhere is listed as a file, but has no links to mend.
      return stat ? void versions.set(path, stat.version) : { text: '', encoding: 'utf-8' };
    }
    const { text, version } = await edits.read(path);
    versions.set(path, version);
    return { text, encoding: document.format.encoding };
  }
  const mended = await mendLinks(new Site({ ...place, files, read }), moves);
  return mended.map((file) => ({ ...file, version: versions.get(file.path)! }));
}
