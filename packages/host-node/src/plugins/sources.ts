import { readdir, stat } from 'node:fs/promises';
import type { Setting } from '@shoal/core';
import type { PluginSource } from '@shoal/plugin-loader';
import { dirname, join, resolve } from '@shoal/text/paths';
import { orMissing } from '../files/file-errors.js';
import { exists, findPackage, readManifest } from './manifests.js';

export interface FoundSource extends Omit<PluginSource, 'revision'> {
  /** Its file or folder; `undefined` for a package that is installed nowhere. */
  readonly location: string | undefined;
}

/** The files and folders that were installed by path, and stay where they are. */
export const pluginPaths: Setting<readonly string[]> = {
  id: 'plugins.paths',
  default: [],
  accepts: (value) => Array.isArray(value) && value.every((path) => typeof path === 'string'),
};

const isScript = (name: string): boolean => /\.m?js$/.test(name);

/** Whether this is written as a path. Package names may end in `.js` too, so such a name is one only if the file exists. */
export const isPath = async (specifier: string): Promise<boolean> =>
  /^([./\\]|\w:[/\\]|[^@:]*[/\\].*\.m?js$)/.test(specifier) || (isScript(specifier) && (await exists(specifier)));

/** What `--plugin` names. A package is looked for in `homes` before the current folder can stand in for it. */
export async function requestedSource(specifier: string, homes: readonly string[]): Promise<FoundSource> {
  const path = resolve(specifier);
  if (await isPath(specifier)) return { name: path, location: path };
  for (const from of [...homes, resolve()]) {
    const location = await findPackage(specifier, from);
    if (location) return { name: specifier, location };
  }
  const isMeantAsPath = isScript(specifier) || (await exists(path));
  return isMeantAsPath ? { name: path, location: path } : { name: specifier, location: undefined };
}

/** The scripts and package folders that lie in the plugins folder. */
export async function placedSources(folder: string): Promise<FoundSource[]> {
  const found: FoundSource[] = [];
  for (const entry of ((await orMissing(readdir(folder))) ?? []).sort()) {
    const path = join(folder, entry);
    if (!entry.startsWith('.') && (isScript(entry) || (await exists(join(path, 'package.json'))))) {
      found.push({ name: path, location: path, removal: 'delete' });
    }
  }
  return found;
}

/** The packages that npm installed into the plugins folder. */
export async function npmSources(folder: string): Promise<FoundSource[]> {
  const names = Object.keys((await readManifest(folder))?.dependencies ?? {});
  return names.map((name) => ({ name, location: join(folder, 'node_modules', name), removal: 'delete' }));
}

/** A package's folder, or the one that a plain file is in. */
export async function folderOf({ location }: FoundSource): Promise<string | undefined> {
  if (location === undefined) return undefined;
  const stats = await stat(location).catch(() => undefined);
  return stats && (stats.isFile() ? dirname(location) : location);
}
