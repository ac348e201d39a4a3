// Shoal's paths, which use forward slashes on every system, and work alike in a browser and in Node. A name between
// two slashes is opaque: outside Windows a backslash is a character like any other, which path libraries for browsers
// get wrong.

import { nameOfBytes } from './encodings/file-names.js';

interface NodeProcess {
  readonly platform?: string;
  cwd?(): string;
  getBuiltinModule?(name: 'fs'): { realpathSync: { native(path: string, encoding: 'buffer'): Uint8Array } };
}

const node = (globalThis as { process?: NodeProcess }).process;
// A page cannot tell which system serves it, so it takes a drive letter for a root.
const root = node?.platform && node.platform !== 'win32' ? /^\// : /^(?:[a-z]:\/|\/\/(?=[^/])|\/)/i;
const withSlashes = (path: string): string => (node?.platform === 'win32' ? path.replaceAll('\\', '/') : path);

/** A path's root, which is empty if it is relative, and its names with `.` and `..` resolved. */
function parse(path: string): { start: string; names: string[] } {
  const start = root.exec((path = withSlashes(path)))?.[0] ?? '';
  const names: string[] = [];
  for (const name of path.slice(start.length).split('/')) {
    if (name === '' || name === '.') continue;
    if (name !== '..') names.push(name);
    else if (names.length > 0 && names.at(-1) !== '..') names.pop();
    else if (!start) names.push(name);
  }
  return { start, names };
}

/** Whether a path begins at a root. */
export function isAbsolute(path: string): boolean {
  return root.test(withSlashes(path));
}

/** Resolves `.`, `..` and repeated slashes. A slash at the end stays. */
export function normalize(path: string): string {
  const { start, names } = parse(path);
  const normal = start + names.join('/') || '.';
  return path.endsWith('/') && !normal.endsWith('/') ? `${normal}/` : normal;
}

/** Joins the parts with slashes, and normalizes the result. */
export function join(...parts: string[]): string {
  return normalize(
    parts
      .filter(Boolean)
      .reduce((all, part) => (all ? `${all.replace(/\/$/, '')}/${part.replace(/^\/+/, '')}` : part), ''),
  );
}

function currentFolder(): string {
  const folder = node?.cwd?.() ?? '/';
  // Node's own answer has U+FFFD for each byte that is not UTF-8.
  const bytes = folder.includes('\ufffd') && node?.getBuiltinModule?.('fs').realpathSync.native('.', 'buffer');
  return bytes ? nameOfBytes(bytes) : folder;
}

/** The absolute path that the parts lead to, one after the other, from the current folder. In a page that is `/`. */
export function resolve(...parts: string[]): string {
  const first = parts.findLastIndex(isAbsolute);
  const { start, names } = parse(join(...(first < 0 ? [currentFolder(), ...parts] : parts.slice(first))));
  return start + names.join('/');
}

/** The way from the folder `from` to `to`. It is `to` itself if the two are on different drives. */
export function relative(from: string, to: string): string {
  const [here, there] = [parse(resolve(from)), parse(resolve(to))];
  if (here.start.toLowerCase() !== there.start.toLowerCase()) return resolve(to);
  let shared = 0;
  while (shared < here.names.length && here.names[shared] === there.names[shared]) shared++;
  return [...here.names.slice(shared).fill('..'), ...there.names.slice(shared)].join('/');
}

/** A path in two: all up to and with the slash before its last name, and that name. */
function splitLast(path: string): [folder: string, name: string] {
  const rootLength = root.exec((path = withSlashes(path)))?.[0].length ?? 0;
  let end = path.length;
  while (end > rootLength && path[end - 1] === '/') end--;
  const from = path.lastIndexOf('/', end - 1) + 1;
  return [path.slice(0, from), path.slice(from, end)];
}

/** The folder that a path lies in. That of a root is the root. */
export function dirname(path: string): string {
  const [folder] = splitLast(path);
  return folder === root.exec(folder)?.[0] ? folder : folder.slice(0, -1) || '.';
}

/** The last name of a path, without `suffix` if it ends in that. */
export function basename(path: string, suffix = ''): string {
  const [, name] = splitLast(path);
  return suffix && name !== suffix && name.endsWith(suffix) ? name.slice(0, -suffix.length) : name;
}

/** Whether `path` is `folder`, or lies anywhere in it. */
export function isWithin(path: string, folder: string): boolean {
  return (
    path.startsWith(folder) && (path.length === folder.length || folder.endsWith('/') || path[folder.length] === '/')
  );
}

/** Where a file lies after some files or folders have been moved, one after the other. */
export function movedPath(path: string, moves: readonly { readonly from: string; readonly to: string }[]): string {
  for (const { from, to } of moves) if (isWithin(path, from)) path = to + path.slice(from.length);
  return path;
}
