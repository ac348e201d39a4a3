import { decodeFile, readableText } from '@shoal/text';
import { inParallel, listFiles, type FolderReader } from '@shoal/text/folders';
import { basename, dirname, isWithin, join } from '@shoal/text/paths';
import { kindOf } from './file-kinds.js';
import type { Findings, Link } from './reading/link.js';
import { readLinks } from './reading/read-links.js';
import { baseFolderOf, pathOf, targetAt, type Entry, type Target } from './resolve.js';

/** The argument of {@link Site}. */
export interface SiteOptions {
  readonly files: FolderReader;
  /** The folder that root-relative links start in. */
  readonly root: string;
  /** The folder whose files make up the site. The default is `root`. */
  readonly folder?: string | undefined;
  /** Gives a file's text, with `\n` for every line break, if the disk's is not the one to use. */
  read?(this: void, path: string): Promise<{ readonly text: string; readonly encoding: string } | undefined>;
  /** Told of a file or folder that cannot be read, which is then passed over. Without this, it is an error. */
  onError?(this: void, error: unknown): void;
  readonly signal?: AbortSignal | undefined;
}

/** A file that holds links. */
export interface Page extends Findings {
  readonly path: string;
  readonly text: string;
  readonly encoding: string;
}

/** A link that leads to a local file, and where it leads. */
export interface ResolvedLink {
  readonly link: Link;
  readonly target: Target;
}

/** A folder's entries by their names, and by those in lower case. */
interface Listing {
  readonly exact: ReadonlyMap<string, Entry>;
  readonly folded: ReadonlyMap<string, Entry>;
}

const fold = (name: string): string => name.normalize().toLowerCase();

function remembered<Value>(memory: Map<string, Value>, key: string, make: () => Value): Value {
  if (!memory.has(key)) memory.set(key, make());
  return memory.get(key)!;
}

/** The files of a site at one moment. It remembers the folders that it has listed, so make a new one after a change. */
export class Site {
  readonly root: string;
  readonly #options: SiteOptions;
  readonly #listings = new Map<string, Promise<Listing | undefined>>();
  readonly #targets = new Map<string, Promise<Target>>();
  readonly #anchors = new Map<string, Promise<ReadonlyMap<string, number> | undefined>>();

  constructor(options: SiteOptions) {
    this.root = options.root;
    this.#options = options;
  }

  /** All files in a folder but those in `node_modules`, and those that `.gitignore` names. */
  files(folder: string = this.#options.folder ?? this.root): Promise<string[]> {
    const { files, onError, signal } = this.#options;
    return listFiles(files, folder, { skip: (path) => path.endsWith('/node_modules'), onError, signal });
  }

  /** Reads those of the files that can hold links, a few at a time, and gives what `visit` makes of them, in order. */
  async mapPages<Result>(
    paths: readonly string[],
    visit: (page: Page) => Promise<readonly Result[]>,
  ): Promise<Result[]> {
    const { onError, signal } = this.#options;
    const results = await inParallel(paths.filter(kindOf), async (path) => {
      signal?.throwIfAborted();
      const page = await this.page(path).catch(onError);
      return page ? visit(page) : [];
    });
    return results.flat();
  }

  async page(path: string): Promise<Page> {
    const { files, read } = this.#options;
    let source = await read?.(path);
    if (!source) {
      const file = await decodeFile(await files.read(path), { name: path });
      source = { text: readableText(file), encoding: file.encoding };
    }
    const page = { ...source, ...(await readLinks(path, source.text)), path };
    if (!this.#anchors.has(path)) this.#anchors.set(path, Promise.resolve(anchorsOf(page)));
    return page;
  }

  /** A file's anchors, or `undefined` if they cannot be known. */
  anchorsIn(path: string): Promise<ReadonlyMap<string, number> | undefined> {
    return remembered(this.#anchors, path, async () =>
      hasAnchors(path) ? this.page(path).then(anchorsOf, () => undefined) : undefined,
    );
  }

  /** The links of a page that stay on this disk, without its `<base>`. */
  async linksOf(page: Page): Promise<ResolvedLink[]> {
    const baseFolder = baseFolderOf(page.path, page, this.root);
    const resolved: ResolvedLink[] = [];
    for (const link of page.links) {
      const { kind } = link.syntax;
      const folder = kind === 'include' ? dirname(page.path) : baseFolder;
      if (link.from === link.to) {
        // Under a `<base>`, even a bare fragment leads away from the page.
        if (!page.base) resolved.push({ link, target: { path: page.path, state: 'found' } });
      } else if (folder !== undefined) {
        const key = `${kind} ${link.syntax.isFromFolder} ${folder}\0${link.names.join('/')}`;
        const find = (): Promise<Target> => targetAt(pathOf(link, folder, this.root), kind, this.locate);
        resolved.push({ link, target: await remembered(this.#targets, key, find) });
      }
    }
    return resolved;
  }

  /** Finds a file or folder in its folder's listing, since a disk that ignores case would not show a wrong letter. */
  readonly locate = async (path: string): Promise<Entry | undefined> => {
    if (isWithin(this.root, path) || path === dirname(path)) return { path, kind: 'folder' };
    const parent = await this.locate(dirname(path));
    if (parent?.kind !== 'folder') return undefined;
    const listing = await remembered(this.#listings, parent.path, () => this.#list(parent.path));
    // What lies in a folder that may not be listed, as outside the opened ones, is taken on trust.
    if (!listing) return { path, kind: /\.\w+$/.test(path) ? 'file' : 'folder' };
    return listing.exact.get(basename(path)) ?? listing.folded.get(fold(basename(path)));
  };

  async #list(folder: string): Promise<Listing | undefined> {
    const entries = await this.#options.files.list(folder).catch(() => undefined);
    if (!entries) return undefined;
    const exact = new Map(entries.map(({ name, kind }) => [name, { path: join(folder, name), kind }]));
    return { exact, folded: new Map([...exact].map(([name, entry]) => [fold(name), entry])) };
  }
}

const hasAnchors = (path: string): boolean =>
  ['html', 'php', 'markdown'].includes(kindOf(path) ?? '') && !/\.svg$/i.test(path);

const anchorsOf = ({ path, anchors, hasCode }: Page): ReadonlyMap<string, number> | undefined =>
  hasCode || !hasAnchors(path) ? undefined : anchors;
