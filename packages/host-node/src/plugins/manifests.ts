import { readFile, realpath, stat } from 'node:fs/promises';
import { messageOf } from '@shoal/core';
import { dirname, join } from '@shoal/text/paths';
import { orMissing } from '../files/file-errors.js';

/** As much of a `package.json` as matters here. */
export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
}

export async function readManifest(folder: string): Promise<Manifest | undefined> {
  const path = join(folder, 'package.json');
  const bytes = await orMissing(readFile(path));
  try {
    return bytes && (JSON.parse(new TextDecoder().decode(bytes)) as Manifest);
  } catch (error) {
    throw new Error(`${path} is damaged (${messageOf(error)})`);
  }
}

export const exists = async (path: string): Promise<boolean> => (await orMissing(stat(path))) !== undefined;

/** The folder of a package, looked for as Node would from a module in `from`. */
export async function findPackage(name: string, from: string): Promise<string | undefined> {
  const folder = join(from, 'node_modules', name);
  if (await exists(join(folder, 'package.json'))) return realpath(folder);
  return dirname(from) === from ? undefined : findPackage(name, dirname(from));
}
