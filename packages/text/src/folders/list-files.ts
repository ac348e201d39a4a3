import ignore, { type Ignore } from 'ignore';
import { decodeText } from '../encodings/encoding.js';

/** As much of a file system as a walk needs. Shoal's `Files` is one. */
export interface FolderReader {
  list(
    folder: string,
  ): Promise<readonly { readonly name: string; readonly kind: 'file' | 'folder'; readonly isLink?: boolean }[]>;
  read(path: string): Promise<Uint8Array>;
}

/** How to walk a folder. */
export interface WalkOptions {
  /** Lists what `.gitignore` names too. `.git` is always left out. */
  readonly includeIgnored?: boolean | undefined;
  /** A folder further up. The `.gitignore` files from there on down count too, unless they name the folder itself. */
  readonly top?: string | undefined;
  /** Passes over a file or folder. */
  skip?(this: void, path: string, kind: 'file' | 'folder'): boolean;
  /** Told of each file as it is found, in no order. */
  onFile?(this: void, path: string): void;
  /** Told of a folder inside that cannot be listed. The walk goes on. */
  onError?(this: void, error: unknown): void;
  readonly signal?: AbortSignal | undefined;
}

/** The rules of one `.gitignore`, with the length of its folder's path and slash. */
interface Rules {
  readonly patterns: Ignore;
  readonly start: number;
}

/** The nearest `.gitignore` that says anything about a path decides. */
function isIgnored(rules: readonly Rules[], path: string): boolean {
  for (const { patterns, start } of rules) {
    const { ignored, unignored } = patterns.test(path.slice(start));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** `prefix` is a folder's path with a slash. A file that cannot be read has no rules. */
async function readRules(files: FolderReader, prefix: string): Promise<Rules> {
  const text = await files.read(`${prefix}.gitignore`).then(
    (bytes) => decodeText(bytes).text,
    () => '',
  );
  return { patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text), start: prefix.length };
}

/** The rules of the folders from `top` down to the parent of `folder`, the nearest first. */
async function rulesAbove(files: FolderReader, folder: string, top: string): Promise<Rules[]> {
  const rules: Rules[] = [];
  const prefix = top.endsWith('/') ? top : `${top}/`;
  if (!folder.startsWith(prefix)) return rules;
  for (let end = prefix.length; end > 0 && end < folder.length; end = folder.indexOf('/', end) + 1)
    rules.unshift(await readRules(files, folder.slice(0, end)));
  return isIgnored(rules, `${folder}/`) ? [] : rules;
}

type Entries = Awaited<ReturnType<FolderReader['list']>>;

/** A folder that is being listed. Once it is, `entries` has its files' paths and its folders, the last one first. */
interface Listing {
  entries?: readonly (string | Listing)[];
  readonly done: Promise<unknown>;
}

/**
 * The files in a folder and all below it, sorted, and as many at a time as are known. A link to a folder is not
 * followed, since it may lead in a circle.
 */
export async function* walkFiles(
  files: FolderReader,
  folder: string,
  { includeIgnored, top = folder, skip, onFile, onError, signal }: WalkOptions = {},
): AsyncGenerator<string[]> {
  /** A folder's name gets a slash, with which it sorts as the paths in it do. */
  function namesToWalk(entries: Entries, prefix: string, rules: readonly Rules[]): string[] {
    const names: string[] = [];
    for (const { name, kind, isLink } of entries) {
      const own = kind === 'folder' ? `${name}/` : name;
      if (name === '.git' || skip?.(prefix + name, kind) || isIgnored(rules, prefix + own)) continue;
      if (kind === 'file') onFile?.(prefix + name);
      if (kind === 'file' || !isLink) names.push(own);
    }
    return names;
  }
  async function entriesOf(place: string, outer: readonly Rules[]): Promise<(string | Listing)[]> {
    signal?.throwIfAborted();
    const prefix = place.endsWith('/') ? place : `${place}/`;
    const entries = await files.list(place).catch((error: unknown) => {
      if (place === folder) throw error;
      onError?.(error);
      return [];
    });
    const hasRules = !includeIgnored && entries.some(({ name }) => name === '.gitignore');
    const rules = hasRules ? [await readRules(files, prefix), ...outer] : outer;
    return namesToWalk(entries, prefix, rules)
      .sort()
      .map((name) => (name.endsWith('/') ? begin(prefix + name.slice(0, -1), rules) : prefix + name))
      .reverse();
  }
  function begin(place: string, rules: readonly Rules[]): Listing {
    const listing: Listing = { done: entriesOf(place, rules).then((entries) => (listing.entries = entries)) };
    // After one has failed, nobody waits for the others.
    listing.done.catch(() => {});
    return listing;
  }

  const stack: (string | Listing)[] = [begin(folder, includeIgnored ? [] : await rulesAbove(files, folder, top))];
  const found: string[] = [];
  for (let next; (next = stack.pop());) {
    if (typeof next === 'string') {
      found.push(next);
      continue;
    }
    if (!next.entries) {
      if (found.length > 0) yield found.splice(0);
      await next.done;
    }
    for (const entry of next.entries!) stack.push(entry);
  }
  if (found.length > 0) yield found;
}

/** All the files of {@link walkFiles} at once. */
export async function listFiles(files: FolderReader, folder: string, options?: WalkOptions): Promise<string[]> {
  const parts: string[][] = [];
  for await (const paths of walkFiles(files, folder, options)) parts.push(paths);
  return parts.flat();
}
