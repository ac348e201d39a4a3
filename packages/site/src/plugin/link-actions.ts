import type { Problem, ProblemSource } from '@shoal/check/extend';
import type { TextDocument } from '@shoal/core';
import type { FileChanges, FileMove } from '@shoal/documents/extend';
import { percentDecode, placeAt } from '@shoal/text';
import { basename, dirname, relative } from '@shoal/text/paths';
import { counted } from '@shoal/text/wording';
import { brokenLinks, type BrokenLink } from '../engine/check.js';
import { linksTo, unusedFiles } from '../engine/queries.js';
import type { Site } from '../engine/site.js';
import { changesForMoves, openSite, placeOf } from './open-site.js';
import type { SiteServices } from './services.js';

function problemOf({ line, column, url, message, fault }: BrokenLink): Problem {
  return {
    line,
    column,
    endLine: line,
    endColumn: column + url.length,
    message,
    severity: fault === 'file' ? 'error' : 'warning',
  };
}

/** What the window does with links. */
export class LinkActions {
  readonly #services: SiteServices;
  readonly #problems: ProblemSource | undefined;
  readonly #report: (error: unknown) => void;

  constructor(services: SiteServices, problems: ProblemSource | undefined, report: (error: unknown) => void) {
    this.#services = services;
    this.#problems = problems;
    this.#report = report;
  }

  async checkDocument(document: TextDocument, onFolder: (folder: string) => void): Promise<void> {
    const { path, state } = document;
    const place = path && placeOf(path, this.#services);
    if (!place) return;
    const broken = await brokenLinks(openSite(place, this.#services, onFolder), [path]);
    if (document.state.doc === state.doc && document.path === path) this.#problems?.set(path, broken.map(problemOf));
  }

  async checkSites(): Promise<void> {
    const { host, notifications, registry } = this.#services;
    const broken = await this.#search('Checking links', host.folders, (site) => brokenLinks(site));
    if (!broken) return;
    const byPath = new Map<string, Problem[]>();
    for (const link of broken)
      (byPath.get(link.path) ?? byPath.set(link.path, []).get(link.path)!).push(problemOf(link));
    this.#problems?.clear();
    for (const [path, problems] of byPath) this.#problems?.set(path, problems);
    notifications.info(
      broken.length > 0
        ? `${counted(broken.length, 'broken link')} in ${counted(byPath.size, 'file')}.`
        : 'No link is broken.',
    );
    if (broken.length > 0) await registry.run('check.list');
  }

  /** Opens what the link at an offset leads to. Gives false if there is no link. */
  async follow(document: TextDocument, at: number): Promise<boolean> {
    const { registry, notifications } = this.#services;
    const path = document.path!;
    const site = openSite(placeOf(path, this.#services) ?? { root: dirname(path) }, this.#services);
    const found = (await site.linksOf(await site.page(path))).find(({ link }) => link.from <= at && at <= link.end);
    if (!found) return false;
    // A click with Ctrl has also added a cursor.
    document.dispatch({ selection: { anchor: Math.min(at, document.state.doc.length) } });
    const { link, target } = found;
    if (target.state === 'missing' || target.state === 'folder') {
      notifications.warn(`There is no file at ${target.path}.`);
      return true;
    }
    const page = link.fragment ? await site.page(target.path) : undefined;
    const anchor = page?.anchors.get(link.fragment!) ?? page?.anchors.get(percentDecode(link.fragment!));
    await registry.run('file.open', target.path, anchor === undefined ? {} : placeAt(page!.text, anchor));
    return true;
  }

  async showLinksTo(path: string): Promise<void> {
    const { dialogs, notifications, registry } = this.#services;
    const links = await this.#search('Looking for links', [path], (site) => linksTo(site, [path]));
    if (!links) return;
    if (links.length === 0) return void notifications.info(`No file links to ${basename(path)}.`);
    const items = links.map((link) => ({
      ...link,
      title: `${this.#nameOf(link.path)}:${link.line}`,
      detail: link.url,
    }));
    const picked = await dialogs.pick(`${counted(links.length, 'link')} to ${basename(path)}`, items);
    if (picked) await registry.run('file.open', picked.path, { line: picked.line, column: picked.column });
  }

  async showUnused(): Promise<void> {
    const { host, dialogs, notifications, registry } = this.#services;
    const paths = await this.#search('Looking for unused files', host.folders, unusedFiles);
    if (!paths) return;
    if (paths.length === 0) return void notifications.info('Every file is linked to.');
    const picked = await dialogs.pick(
      counted(paths.length, 'unused file'),
      paths.map((path) => ({ path, title: this.#nameOf(path) })),
    );
    if (picked) await registry.run('file.open', picked.path);
  }

  async changesForMoves(moves: readonly FileMove[], signal: AbortSignal): Promise<FileChanges[]> {
    const place = placeOf(moves[0]!.from, this.#services);
    return place ? changesForMoves({ ...place, signal, onError: this.#report }, moves, this.#services) : [];
  }

  async warningOnDelete(paths: readonly string[], signal: AbortSignal): Promise<string | undefined> {
    const place = placeOf(paths[0]!, this.#services);
    const links = place ? await linksTo(openSite({ ...place, signal, onError() {} }, this.#services), paths) : [];
    const names = [...new Set(links.map(({ path }) => this.#nameOf(path)))];
    if (names.length === 0) return undefined;
    const others = names.length > 3 ? ` and ${counted(names.length - 3, 'other file')}` : '';
    const subject = paths.length > 1 ? 'These files are' : `${basename(paths[0]!)} is`;
    return `${subject} linked to from ${names.slice(0, 3).join(', ')}${others}.`;
  }

  #nameOf(path: string): string {
    return relative(placeOf(path, this.#services)?.folder ?? '/', path);
  }

  /** Searches the sites that some paths lie in. Gives `undefined` if the user cancels. */
  #search<Result>(
    title: string,
    paths: readonly string[],
    search: (site: Site) => Promise<Result[]>,
  ): Promise<Result[] | undefined> {
    return this.#services.notifications.progress(title, async ({ signal }) => {
      const places = paths.flatMap((path) => placeOf(path, this.#services) ?? []);
      const searches = places.map((place) =>
        search(openSite({ ...place, signal, onError: this.#report }, this.#services)),
      );
      const found = await Promise.all(searches).catch((error: unknown) =>
        signal.aborted ? undefined : Promise.reject(error),
      );
      return found?.flat();
    });
  }
}
