import {
  codedError,
  type ChildProcesses,
  type Documents,
  type Files,
  type FolderTrust,
  type Host,
  type PluginContext,
  type Previews,
  type Setting,
  type SettingStore,
  type TextDocument,
} from '@shoal/core';
import { percentDecode, percentEncode, readText } from '@shoal/text';
import { basename, isWithin, join, relative } from '@shoal/text/paths';
import { framePage } from '../../engine/preview/frame-page.js';
import { kindOfPage } from '../../engine/preview/page-kinds.js';
import { PhpServers } from './php-servers.js';
import { previewAddress } from './preview-address.js';
import { createServedPages, type ServedPages } from './served-pages.js';

export interface AddressServices {
  readonly childProcesses: ChildProcesses | undefined;
  readonly documents: Documents;
  readonly files: Files;
  readonly host: Host;
  readonly preferences: SettingStore;
  readonly previews: Previews;
  readonly trust: FolderTrust | undefined;
}

/** A page of the site. */
export interface Place {
  /** That of a folder's own page ends in a slash. */
  readonly path: string;
  /** The query and the fragment. */
  readonly tail: string;
  /** It comes from PHP or the project's server, which see the saved files only. */
  readonly isRun: boolean;
}

/** The preference of `@shoal/site`. */
const siteRoot: Setting<string> = { id: 'site.root', default: '', accepts: (value) => typeof value === 'string' };
const markdownEnding = '.shoal.html';
const framePageName = '.shoal-preview.html';

function routeTo(path: string, root: string): string {
  const route = relative(root, path).split('/').map(percentEncode).join('/');
  return route && path.endsWith('/') ? `${route}/` : route;
}

function baseOf(address: string): string {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new Error(`The preview address "${address}" has to begin with http:// or https://.`);
  return url.origin + url.pathname.replace(/\/?$/, '/');
}

/** Finds the URL that shows a page, and the page that a URL shows. */
export class PageAddresses {
  readonly pages: ServedPages;
  readonly #services: AddressServices;
  readonly #php: PhpServers | undefined;
  /** What the URLs that were given out begin with, and the folder that this stands for. */
  readonly #bases = new Map<string, { folder: string; isRun: boolean }>();

  constructor(context: PluginContext, services: AddressServices) {
    const { childProcesses, trust } = (this.#services = services);
    this.pages = createServedPages(context, services);
    this.#php = childProcesses && trust && new PhpServers(context, { ...services, childProcesses, trust });
  }

  placeOfDocument(document: TextDocument): Place {
    return this.#placeAt(this.pages.pathOf(document), '', false);
  }

  /** Gives `undefined` for a URL beyond the site. */
  placeOfUrl(address: string): Place | undefined {
    if (!URL.canParse(address)) return undefined;
    const { origin, pathname, search, hash } = new URL(address);
    const fitting = [...this.#bases].filter(([base]) => (origin + pathname).startsWith(base));
    const [base, site] = fitting.sort(([a], [b]) => b.length - a.length)[0] ?? [];
    if (!base || !site) return undefined;
    const file = join(site.folder, percentDecode((origin + pathname).slice(base.length))).replace(
      /\/?$/,
      pathname.endsWith('/') ? '/' : '',
    );
    const path = file.endsWith(markdownEnding) ? file.slice(0, -markdownEnding.length) : file;
    return isWithin(path, site.folder) ? this.#placeAt(path, search + hash, site.isRun) : undefined;
  }

  /** What to call a page: its path in the opened folder. */
  labelOf({ path, tail, isRun }: Place): string {
    const document = this.#documentAt(path);
    if (document && !document.path) return document.name;
    const name = relative(this.#folderOf(path) ?? '/', path).replace(/(?<=.)$/, path.endsWith('/') ? '/' : '');
    const index = path.endsWith('/') && !isRun ? 'index.html' : '';
    return (name + index || '/') + percentDecode(tail) + (isRun ? ' (as saved)' : '');
  }

  frameUrl(): Promise<string> {
    const { host } = this.#services;
    return this.pages.urlOf(join(host.folders[0] ?? host.homeFolder, framePageName), { text: framePage });
  }

  /** Fails with the code `EUNTRUSTED` if all that a page lacks is the user's yes to running PHP. */
  async urlOf({ path, tail, isRun }: Place): Promise<string> {
    const folder = this.#folderOf(path);
    if (folder === undefined) throw new Error(`Cannot preview ${path}: it is outside the opened folders`);
    const chosenRoot = join(folder, this.#services.preferences.get(siteRoot)).replace(/(?<=.)\/$/, '');
    const root = isWithin(path, chosenRoot) && isWithin(chosenRoot, folder) ? chosenRoot : folder;
    if (isRun) return this.#runUrlOf(path, tail, root, root === chosenRoot);

    const text = kindOfPage(path) === 'markdown' ? await this.#render(path) : undefined;
    const url = await this.pages.urlOf(text === undefined ? path : path + markdownEnding, {
      root,
      ...(text && { text }),
    });
    const depth = relative(folder, path).split('/').length;
    if (!path.endsWith('/')) this.#bases.set(new URL(`./${'../'.repeat(depth - 1)}`, url).href, { folder, isRun });
    this.#bases.set(new URL('/', url).href, { folder: root, isRun });
    return url.replace(/\/?$/, path.endsWith('/') ? '/' : '') + tail;
  }

  /** For a browser. A page that cannot be run is shown as its source. */
  async urlOfDocument(document: TextDocument): Promise<string> {
    const place = this.placeOfDocument(document);
    const asItIs = () => this.pages.urlOf(place.path, {});
    if (this.#folderOf(place.path) === undefined) return asItIs();
    return this.urlOf(place).catch(async (error: { code?: string }) => {
      if (error.code !== 'EUNTRUSTED' && error.code !== 'ENOTSUP') throw error;
      return error.code === 'EUNTRUSTED' && (await this.askToRun(place)) ? this.urlOf(place) : asItIs();
    });
  }

  async askToRun({ path }: Place): Promise<boolean> {
    return (await this.#services.trust?.request(path, `Shoal can show ${basename(path)} through PHP.`)) ?? false;
  }

  #placeAt(path: string, tail: string, isFromServer: boolean): Place {
    const kind = kindOfPage(path);
    return { path, tail, isRun: isFromServer || kind === 'php' || kind === 'server' };
  }

  #folderOf(path: string): string | undefined {
    return this.#services.host.folders.find((folder) => isWithin(path, folder));
  }

  #documentAt(path: string): TextDocument | undefined {
    return this.#services.documents.all.find((document) => this.pages.pathOf(document) === path);
  }

  async #render(path: string): Promise<string> {
    const { markdownPage } = await import('../../engine/preview/markdown-page.js');
    const document = this.#documentAt(path);
    const markdown = document?.state.doc.toString() ?? (await readText(this.#services.files, path));
    return markdownPage(markdown, document?.name ?? basename(path));
  }

  async #runUrlOf(path: string, tail: string, root: string, isInSite: boolean): Promise<string> {
    const cannot = (why: string): Error => codedError('ENOTSUP', why);
    const document = this.#documentAt(path);
    if (document && !document.path) throw cannot(`Save ${document.name} to see it run.`);
    const address = this.#services.preferences.get(previewAddress).trim();
    if (address) {
      if (!isInSite) throw cannot(`${basename(path)} lies outside the site root, so it has no preview address.`);
      this.#bases.set(baseOf(address), { folder: root, isRun: true });
      return baseOf(address) + routeTo(path, root) + tail;
    }
    const advice = 'set a preview address in Edit › Project preferences.';
    if (kindOfPage(path) === 'server') throw cannot(`${basename(path)} needs a server of your own: ${advice}`);
    if (!(await this.#php?.isInstalled())) throw cannot(`PHP is not installed. Install it, or ${advice}`);
    const server = await this.#php!.serverOf(root);
    if (!server) throw codedError('EUNTRUSTED', `To show ${basename(path)}, PHP has to run the code in this folder.`);
    this.#bases.set(`${server.origin}/`, { folder: root, isRun: true });
    return server.entranceTo(`/${routeTo(path, root)}${tail}`);
  }
}
