// Completions that come from the files around a document.
import { pathOfLink, percentEncode } from '@shoal/text';
import { basename, join } from '@shoal/text/paths';
import type { FileKind, SheetNames, Suggestion, Suggestions } from '../answers.js';

/** The files that a document can link to. */
export interface Site {
  /** The document's own path. */
  readonly path: string;
  /** The folder that a URL with a leading slash starts from. */
  readonly root: string;
  list(folder: string): Promise<readonly { readonly name: string; readonly kind: 'file' | 'folder' }[]>;
  namesOfSheet(path: string): Promise<SheetNames | undefined>;
}

const endings: Readonly<Record<FileKind, RegExp>> = {
  image: /\.(a?png|avif|bmp|gif|ico|jpe?g|jxl|svg|webp|php)$/i,
  style: /\.(s?css|less|php)$/i,
  script: /\.([cm]?[jt]sx?|php)$/i,
  any: /^/,
};
const mostSheets = 50;

function targetOf(url: string, page: string, root: string): string | undefined {
  const path = pathOfLink(url, page);
  return path !== undefined && url.startsWith('/') ? join(root, path) : path;
}

async function filesFor(site: Site, { folder, kind }: NonNullable<Suggestions['files']>): Promise<Suggestion[]> {
  const path = targetOf(folder || './', site.path, site.root);
  // The folder may not exist, or lie where the editor may not read.
  const entries = path === undefined ? [] : await site.list(path.replace(/(?<=.)\/$/, '')).catch(() => []);
  return entries
    .filter((entry) => !entry.name.startsWith('.') && (entry.kind === 'folder' || endings[kind].test(entry.name)))
    .map(({ name, kind: type }) => {
      const slash = type === 'folder' ? '/' : '';
      return { label: name + slash, type, snippet: percentEncode(name) + slash, continues: type === 'folder' };
    });
}

async function selectorsFor(
  site: Site,
  { sheets, kind, taken }: NonNullable<Suggestions['selectors']>,
): Promise<Suggestion[]> {
  const items: Suggestion[] = [];
  const seen = new Set(taken);
  const paths = new Set(sheets.flatMap((url) => targetOf(url, site.path, site.root) ?? []));
  let count = 0;
  // The loop also visits what is added to the set meanwhile.
  for (const path of paths) {
    if (++count > mostSheets) break;
    const names = await site.namesOfSheet(path).catch(() => undefined);
    for (const label of names?.[kind] ?? []) {
      if (!seen.has(label) && !/["'\s<>&]/.test(label)) items.push({ label, type: 'class', detail: basename(path) });
      seen.add(label);
    }
    for (const url of names?.imports ?? []) paths.add(targetOf(url, path, site.root) ?? path);
  }
  return items;
}

/** The items that the worker has asked for, since it reads no files itself. */
export async function siteSuggestions(site: Site, { files, selectors }: Suggestions): Promise<Suggestion[]> {
  return files ? filesFor(site, files) : selectors ? selectorsFor(site, selectors) : [];
}
