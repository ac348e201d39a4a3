import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { codeOf, messageOf } from '@shoal/core';

export interface Tarball {
  /** Of the package. */
  readonly name: string;
  readonly filename: string;
  readonly bytes: Uint8Array;
}

/** Where Node would find a package for the file `importer`. */
function folderOf(name: string, importer: string): string {
  const parents = createRequire(importer).resolve.paths(name) ?? [];
  const folder = parents.map((parent) => join(parent, name)).find(existsSync);
  if (!folder) throw new Error(`${name} is not installed beside this program`);
  return realpathSync(folder);
}

/** The folders of `@shoal/testing` and of all of Shoal's packages that it needs. */
function testKitFolders(): string[] {
  const folders = new Set([folderOf('@shoal/testing', import.meta.url)]);
  for (const folder of folders) {
    const manifest = join(folder, 'package.json');
    const { dependencies, peerDependencies } = JSON.parse(readFileSync(manifest, 'utf8'));
    for (const name of Object.keys({ ...dependencies, ...peerDependencies })) {
      if (name.startsWith('@shoal/')) folders.add(folderOf(name, manifest));
    }
  }
  return [...folders];
}

async function npm(cwd: string, args: readonly string[]): Promise<string> {
  // On Windows `npm` is a batch file, which only a shell would run.
  const script = join(dirname(process.execPath), 'node_modules/npm/bin/npm-cli.js');
  const [program, ...first] = process.platform === 'win32' ? [process.execPath, script] : ['npm'];
  return (await promisify(execFile)(program!, [...first, ...args], { cwd })).stdout;
}

/** Packs this program's own copies of the packages that a plugin's test needs, since a registry may not have them. */
export async function packTestKit(): Promise<Tarball[]> {
  const destination = mkdtempSync(join(tmpdir(), 'shoal-vendor-'));
  try {
    const options = ['--json', '--ignore-scripts', '--offline', '--pack-destination', destination];
    const report = await npm(destination, ['pack', ...options, ...testKitFolders()]);
    const packed: Omit<Tarball, 'bytes'>[] = Object.values(JSON.parse(report));
    return packed.map(({ name, filename }) => ({ name, filename, bytes: readFileSync(join(destination, filename)) }));
  } catch (error) {
    const cause = codeOf(error) === 'ENOENT' ? 'npm is not on the PATH' : messageOf(error);
    throw new Error(`Cannot pack Shoal's packages for vendor/ (--from-registry does without): ${cause}`);
  } finally {
    rmSync(destination, { recursive: true, force: true });
  }
}
