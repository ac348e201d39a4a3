import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { codedError } from '@shoal/core';
import { attempt } from '../files/file-errors.js';
import { realPathOf } from '../files/real-path.js';

/** Checks paths that come from the window. Each method gives the path to use, or fails with the code `EACCES`. */
export interface Confinement {
  readable(path: unknown): Promise<string>;
  writable(path: unknown): Promise<string>;
  /** For renaming and deleting, which act on a link itself and must spare the opened folders. */
  removable(path: unknown): Promise<string>;
}

export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

export function confine(writable: readonly string[], readOnly: () => readonly string[]): Confinement {
  async function check(given: unknown, folders: readonly string[], followLastLink: boolean): Promise<string> {
    if (typeof given !== 'string' || !isAbsolute(given)) throw codedError('EINVAL', 'A path must be absolute');
    const path = resolve(given);
    return attempt('reach', given, async () => {
      const real = await realPathOf(followLastLink ? path : dirname(path));
      for (const folder of folders) {
        const root = await realPathOf(resolve(folder)).catch(() => undefined);
        if (root !== undefined && isInside(root, real)) return path;
      }
      throw codedError('EACCES', 'it is outside the opened folders');
    });
  }
  return {
    readable: (path) => check(path, [...writable, ...readOnly()], true),
    writable: (path) => check(path, writable, true),
    removable: (path) => check(path, writable, false),
  };
}
