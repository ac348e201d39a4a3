import { dirname, resolve } from '@shoal/text/paths';
import type { Findings, Link } from './reading/link.js';

/** A file or folder that exists, under its name as the disk spells it. */
export interface Entry {
  readonly path: string;
  readonly kind: 'file' | 'folder';
}

/** Finds what lies at a path, whatever its letter case. */
export type Locate = (path: string) => Promise<Entry | undefined>;

/** Where a link leads. */
export interface Target {
  readonly path: string;
  /** `case`: it exists, but in other letters. `folder`: it is one, and has no index page. */
  readonly state: 'found' | 'case' | 'folder' | 'missing';
  /** If the link leaves the end of the path to the server or the bundler: that end, and what the link has in its place. */
  readonly implied?: readonly [actual: string, written: string] | undefined;
}

type Ending = NonNullable<Target['implied']>;

const indexPages = ['html', 'htm', 'php', 'shtml', 'xhtml', 'md'].map((ending): Ending => [`/index.${ending}`, '']);
const scripts = ['js', 'ts', 'jsx', 'tsx', 'mjs', 'cjs', 'json', 'd.ts'];
const moduleEndings: Ending[] = [
  ...scripts.map((ending): Ending => [`.${ending}`, '']),
  ...scripts.map((ending): Ending => [`/index.${ending}`, '']),
  // TypeScript's imports name the files that it will write.
  ['.ts', '.js'],
  ['.tsx', '.js'],
  ['.d.ts', '.js'],
  ['.mts', '.mjs'],
  ['.cts', '.cjs'],
];
const endingsOf = { url: [...indexPages, ['/README.md', ''] as const], module: moduleEndings, base: [], include: [] };

export const isRootRelative = ({ names, syntax }: Link): boolean =>
  names.length > 1 && names[0] === '' && !syntax.isFromFolder;

/** Whether a link ends in a slash, `.` or `..`. */
export const namesFolder = ({ names }: Link): boolean => /^\.{0,2}$/.test(names.at(-1)!);

/** The path that a link spells out, from the folder that it starts in. A root-relative one cannot leave the root. */
export function pathOf(link: Link, folder: string, root: string): string {
  const path = `./${link.names.join('/')}`;
  return isRootRelative(link) ? resolve(root, `.${resolve('/', path)}`) : resolve(folder, path);
}

/** The folder that a page's relative URLs start in, or `undefined` if its `<base>` is on another site. */
export function baseFolderOf(path: string, { base }: Findings, root: string): string | undefined {
  if (!base) return dirname(path);
  if (base === 'remote') return undefined;
  const named = pathOf(base, dirname(path), root);
  return namesFolder(base) ? named : dirname(named);
}

export async function targetAt(path: string, kind: Link['syntax']['kind'], locate: Locate): Promise<Target> {
  const entry = await locate(path);
  if (entry?.kind === 'file') return { path: entry.path, state: entry.path === path ? 'found' : 'case' };
  for (const implied of entry || kind === 'module' ? endingsOf[kind] : []) {
    const [actual, written] = implied;
    if (!path.endsWith(written)) continue;
    const whole = path.slice(0, path.length - written.length).replace(/\/$/, '') + actual;
    const found = await locate(whole);
    if (found?.kind === 'file') return { path: found.path, state: found.path === whole ? 'found' : 'case', implied };
  }
  return { path: entry?.path ?? path, state: entry ? 'folder' : 'missing' };
}
