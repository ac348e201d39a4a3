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

/** The files in a folder and all below it, sorted. A link to a folder is not followed, since it may lead in a circle. */
export async function listFiles(
  files: FolderReader,
  folder: string,
  { includeIgnored, top = folder, skip, onFile, onError, signal }: WalkOptions = {},
): Promise<string[]> {
  const found: string[] = [];
  async function walk(place: string, outer: readonly Rules[]): Promise<void> {
    signal?.throwIfAborted();
    const prefix = place.endsWith('/') ? place : `${place}/`;
    const entries = await files.list(place).catch((error: unknown) => {
      if (place === folder) throw error;
      onError?.(error);
      return [];
    });
    const hasRules = !includeIgnored && entries.some(({ name }) => name === '.gitignore');
    const rules = hasRules ? [await readRules(files, prefix), ...outer] : outer;
    const inner: Promise<void>[] = [];
    for (const { name, kind, isLink } of entries) {
      const path = prefix + name;
      if (name === '.git' || skip?.(path, kind) || isIgnored(rules, kind === 'folder' ? `${path}/` : path)) continue;
      if (kind === 'file') {
        found.push(path);
        onFile?.(path);
      } else if (!isLink) inner.push(walk(path, rules));
    }
    await Promise.all(inner);
  }
  await walk(folder, includeIgnored ? [] : await rulesAbove(files, folder, top));
  return found.sort();
}
