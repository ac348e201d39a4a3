import { dirname, isWithin, movedPath, relative } from '@shoal/text/paths';
import type { Link } from './reading/link.js';
import { baseFolderOf, isRootRelative, namesFolder, pathOf, targetAt, type Locate, type Target } from './resolve.js';
import type { Page, ResolvedLink, Site } from './site.js';
import { spell } from './spell.js';

/** The changes to the links of one file. Offsets count in its text with `\n` for every line break. */
export interface LinkChanges {
  /** Where the file lies before the moves. */
  readonly path: string;
  readonly changes: readonly { readonly from: number; readonly to: number; readonly insert: string }[];
}

type Moves = readonly { readonly from: string; readonly to: string }[];

/** Looks at the site as it will be after the moves. */
function locatorAfter({ locate }: Site, moves: Moves): Locate {
  const back = moves.map(({ from, to }) => ({ from: to, to: from })).reverse();
  return async (path) => {
    const before = movedPath(path, back);
    if (moves.some(({ to }) => to !== path && isWithin(to, path))) return { path, kind: 'folder' };
    const entry = await locate(before);
    const hasLeft = entry && before === path && movedPath(entry.path, moves) !== entry.path;
    return entry && !hasLeft ? { ...entry, path: movedPath(entry.path, moves) } : undefined;
  };
}

/** Whether a link climbs higher than it has to, and comes down again. */
function isRoundabout(link: Link, folder: string, root: string): boolean {
  const climbs = (names: readonly string[]): number => names.filter((name) => name === '..').length;
  return !isRootRelative(link) && climbs(link.names) > climbs(relative(folder, pathOf(link, folder, root)).split('/'));
}

async function mendPage(page: Page, site: Site, moves: Moves, locate: Locate): Promise<LinkChanges['changes']> {
  const { root } = site;
  const ownFolder = dirname(movedPath(page.path, moves));
  const changes: LinkChanges['changes'][number][] = [];
  function rewrite({ from, to }: Link, insert: string | undefined): void {
    if (insert !== undefined && insert !== page.text.slice(from, to)) changes.push({ from, to, insert });
  }

  const oldBaseFolder = baseFolderOf(page.path, page, root);
  let baseFolder = ownFolder;
  if (page.base && page.base !== 'remote') {
    // The base stays the folder that it was, so that the page's other links need no change for the page's own move.
    baseFolder = movedPath(oldBaseFolder!, moves);
    const named = pathOf(page.base, dirname(page.path), root);
    const isFolder = namesFolder(page.base);
    const wanted = isFolder ? baseFolder : baseFolder + named.slice(dirname(named).length);
    if (pathOf(page.base, ownFolder, root) !== wanted)
      rewrite(page.base, spell(page.base, page, { path: wanted, isFolder, folder: ownFolder, root }));
  }

  /** The short form of a path, such as its folder for an index page, if that still leads there. */
  async function shortened(path: string, link: Link, { implied }: Target): Promise<string | undefined> {
    if (!implied || !path.endsWith(implied[0])) return undefined;
    const short = path.slice(0, -implied[0].length) + implied[1] || '/';
    return (await targetAt(short, link.syntax.kind, locate)).path === path ? short : undefined;
  }

  async function respelled({ link, target }: ResolvedLink): Promise<string | undefined> {
    const folder = link.syntax.kind === 'include' ? ownFolder : baseFolder;
    const [wanted, named] = [movedPath(target.path, moves), pathOf(link, folder, root)];
    const oldFolder = link.syntax.kind === 'include' ? dirname(page.path) : oldBaseFolder!;
    const isStillRight = named === wanted || (await targetAt(named, link.syntax.kind, locate)).path === wanted;
    // A link may go on working by a way that nobody would write.
    const gotRoundabout =
      folder !== oldFolder && isRoundabout(link, folder, root) && !isRoundabout(link, oldFolder, root);
    if (isStillRight && !gotRoundabout) return undefined;
    const short = await shortened(wanted, link, target);
    const isFolder = short
      ? target.implied![0].startsWith('/')
      : target.state === 'folder' || (target.state === 'missing' && namesFolder(link));
    return spell(link, page, { path: short ?? wanted, isFolder, folder, root });
  }

  // An index links to the same few pages thousands of times.
  const answers = new Map<string, string | undefined>();
  for (const resolved of await site.linksOf(page)) {
    const { from, to, syntax } = resolved.link;
    if (from === to) continue;
    const key = `${JSON.stringify(syntax)}${page.text.slice(from, to)}`;
    if (!answers.has(key)) answers.set(key, await respelled(resolved));
    rewrite(resolved.link, answers.get(key));
  }
  return changes.sort((a, b) => a.from - b.from);
}

/** The changes that keep each link leading to the same file when files or folders move. It changes nothing itself. */
export async function mendLinks(site: Site, moves: Moves): Promise<LinkChanges[]> {
  const locate = locatorAfter(site, moves);
  const paths = new Set(await site.files());
  // What is moved has its own links mended, even if it is ignored.
  for (const { from } of moves) {
    for (const path of (await site.locate(from))?.kind === 'folder' ? await site.files(from) : [from]) paths.add(path);
  }
  return site.mapPages([...paths], async (page) => {
    const changes = await mendPage(page, site, moves, locate);
    return changes.length > 0 ? [{ path: page.path, changes }] : [];
  });
}
