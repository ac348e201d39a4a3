import { walkFiles, type FolderReader, type WalkOptions } from '@shoal/text/folders';
import { relative } from '@shoal/text/paths';
import ignore from 'ignore';
import type { FileSearch, Place } from './request.js';

const mostGlobs = 10_000;

function expandBraces(glob: string, into: string[]): void {
  const braces = /(?<!\\)\{([^{}]*,[^{}]*)\}/.exec(glob);
  if (!braces && into.push(glob) > mostGlobs) throw new RangeError('the braces in the globs give too many of them');
  for (const choice of braces?.[1]!.split(',') ?? [])
    expandBraces(glob.slice(0, braces!.index) + choice + glob.slice(braces!.index + braces![0].length), into);
}

/** Tests a relative path. A glob that names a folder holds for all in it. */
function matcherOf(globs: readonly string[]): ((path: string) => boolean) | undefined {
  if (globs.length === 0) return undefined;
  const plain: string[] = [];
  // In a `.gitignore`, a line that begins with `#` is a comment, and `/` stands where people write `./`.
  for (const glob of globs) expandBraces(glob.replace(/^[#!]/, '\\$&').replace(/^\.\//, '/'), plain);
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(plain);
  return (path) => rules.ignores(path);
}

function skipperOf(globs: readonly string[], { path: folder, base }: Place): WalkOptions['skip'] {
  if (globs.length === 0) return undefined;
  const isIncluded = matcherOf(globs.filter((glob) => !glob.startsWith('!')));
  const isExcluded = matcherOf(globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1)));
  const root = /^\.\.(\/|$)/.test(relative(base, folder)) ? folder : base;
  const start = root.endsWith('/') ? root.length : root.length + 1;
  return (path, kind) => {
    const name = path.slice(start);
    if (kind === 'folder') return isExcluded?.(`${name}/`) ?? false;
    return isExcluded?.(name) === true || isIncluded?.(name) === false;
  };
}

/** The files to search, as they are found and each only once. A file that is a place by itself is searched whatever its name. */
export async function* filesToSearch(
  reader: FolderReader,
  { places, globs, includeIgnored }: FileSearch,
  options: Pick<WalkOptions, 'onError' | 'signal'>,
): AsyncGenerator<{ place: Place; paths: string[] }> {
  const seen = new Set<string>();
  for (const place of places) {
    const { path, kind, top } = place;
    const skip = skipperOf(globs, place);
    const walk = kind === 'file' ? [[path]] : walkFiles(reader, path, { ...options, includeIgnored, top, skip });
    for await (const paths of walk)
      yield { place, paths: places.length === 1 ? paths : paths.filter((one) => !seen.has(one) && seen.add(one)) };
  }
}
