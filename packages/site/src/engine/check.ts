import { percentDecode } from '@shoal/text';
import { basename, dirname, relative } from '@shoal/text/paths';
import { placer, type LinkPlace } from './places.js';
import type { Page, ResolvedLink, Site } from './site.js';

/** A link that does not lead where it should. */
export interface BrokenLink extends LinkPlace {
  /** `case`: the file's name has other capitals, which works on some disks and not on most servers. */
  readonly fault: 'file' | 'anchor' | 'case';
  readonly message: string;
}

/** The top of the page, a text to find, or a route of a script. */
const noAnchor = /^(?:top)?$|^[!/]|:~:|=/i;

async function faultOf(
  site: Site,
  page: Page,
  { link, target }: ResolvedLink,
): Promise<Pick<BrokenLink, 'fault' | 'message'> | undefined> {
  const written = page.text.slice(link.from, link.to);
  if (target.state === 'missing') return { fault: 'file', message: `${written} does not exist` };
  if (target.state === 'folder') return { fault: 'file', message: `${written} is a folder without an index page` };
  if (target.state === 'case')
    return {
      fault: 'case',
      message: `${written} differs in letter case from ${relative(dirname(page.path), target.path)}`,
    };
  const { fragment } = link;
  if (fragment === undefined || noAnchor.test(fragment)) return undefined;
  const anchors = await site.anchorsIn(target.path);
  if (!anchors || anchors.has(fragment) || anchors.has(percentDecode(fragment))) return undefined;
  return { fault: 'anchor', message: `${written || basename(page.path)} has no anchor #${fragment}` };
}

/** The links in some files, or in the whole site, that lead to a missing file or anchor, or have the wrong letter case. */
export async function brokenLinks(site: Site, paths?: readonly string[]): Promise<BrokenLink[]> {
  return site.mapPages(paths ?? (await site.files()), async (page) => {
    const placeOf = placer(page);
    const broken: BrokenLink[] = [];
    for (const resolved of await site.linksOf(page)) {
      const fault = await faultOf(site, page, resolved);
      if (fault) broken.push({ ...placeOf(resolved.link), ...fault });
    }
    return broken;
  });
}
