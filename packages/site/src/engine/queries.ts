import { isWithin, relative } from '@shoal/text/paths';
import { placer, type LinkPlace } from './places.js';
import type { Site } from './site.js';

/** The links from other files to some files or folders. */
export async function linksTo(site: Site, paths: readonly string[]): Promise<LinkPlace[]> {
  const isMeant = (path: string): boolean => paths.some((meant) => isWithin(path, meant));
  const others = (await site.files()).filter((path) => !isMeant(path));
  return site.mapPages(others, async (page) => {
    const found = (await site.linksOf(page)).filter(({ target }) => target.state !== 'missing' && isMeant(target.path));
    return found.map(({ link }) => link).map(placer(page));
  });
}

/** What visitors, crawlers and servers ask for without a link, and hidden files. */
const entrances = /^(?:index\.\w+|404\.\w+|robots\.txt|favicon\.ico|sitemap\.xml|CNAME)$|(?:^|\/)\.[^./]/i;

/** The files that no other file links to. */
export async function unusedFiles(site: Site): Promise<string[]> {
  const files = await site.files();
  const unused = new Set(files.filter((path) => !entrances.test(relative(site.root, path))));
  await site.mapPages(files, async (page) => {
    for (const { target } of await site.linksOf(page)) if (target.path !== page.path) unused.delete(target.path);
    return [];
  });
  return [...unused];
}
