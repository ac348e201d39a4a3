import { realpath, stat } from 'node:fs/promises';
import { sharedPackages } from '@shoal/plugin-loader';
import { dirname, join } from '@shoal/text/paths';
import { satisfies } from 'compare-versions';
import { exports as resolveExport, legacy } from 'resolve.exports';
import { attempt } from '../../files/file-errors.js';
import { exists, findPackage, readManifest, type Manifest } from '../manifests.js';

function fits(version: string, range: string): boolean {
  try {
    return satisfies(version, range);
  } catch {
    // Ranges such as `*` and `workspace:^` rule nothing out.
    return true;
  }
}

/** The plugin gets the editor's copy of a shared package, so that has to be one that it accepts. */
async function checkVersions({ dependencies, peerDependencies }: Manifest, editorFolder: string): Promise<void> {
  for (const [name, range] of Object.entries({ ...dependencies, ...peerDependencies })) {
    const folder = sharedPackages.includes(name) ? await findPackage(name, editorFolder) : undefined;
    const version = folder && (await readManifest(folder))?.version;
    if (version && !fits(version, range)) throw new Error(`it wants ${name} ${range}, but this editor has ${version}`);
  }
}

function exportOf(manifest: Manifest, entry: string, browser: boolean): string | undefined {
  try {
    return resolveExport(manifest, entry, { browser })?.[0];
  } catch {
    return undefined;
  }
}

/** The module to load for a file or a package's folder: its `./plugin` export if it has one, or else its main one. */
export async function entryOf(location: string, editorFolder: string, target: 'node' | 'browser'): Promise<string> {
  if ((await attempt('read', location, () => stat(location))).isFile()) return realpath(location);
  const manifest = await readManifest(location);
  if (!manifest) throw new Error(`${location} is a folder with no package.json`);
  await checkVersions(manifest, editorFolder);
  const [plugin, main] = ['./plugin', '.'].map((entry) => exportOf(manifest, entry, target === 'browser'));
  const entry = join(location, plugin ?? main ?? (legacy(manifest) as string | undefined) ?? 'index.js');
  if (!(await exists(entry))) throw new Error(`its entry point ${entry} is missing; it may have to be built first`);
  return realpath(entry);
}

/** The `./node` entry of the package that a file or folder belongs to, if that package has this name. */
export async function nodeEntryOf(location: string, packageName: string): Promise<string | undefined> {
  // A damaged package.json is reported when its own plugin is loaded.
  const manifest = await readManifest(location).catch(() => undefined);
  if (!manifest) return dirname(location) === location ? undefined : nodeEntryOf(dirname(location), packageName);
  if (manifest.name !== packageName) return undefined;
  const exported = exportOf(manifest, './node', false);
  if (!exported) throw new Error(`${join(location, 'package.json')} has no "./node" under "exports"`);
  const entry = join(location, exported);
  if (!(await exists(entry))) throw new Error(`its entry point ${entry} is missing; it may have to be built first`);
  return realpath(entry);
}
