import { cpSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { packages, root, type Manifest, manifestIn } from '../workspaces.js';
import { installShoal, npmInstall, run } from './run.js';

export interface Packed {
  readonly folder: string;
  /** Paths by package name. */
  readonly tarballs: Record<string, string>;
  /** The `shoal` of the root's tarball. */
  readonly bin: string;
  /** A copy of `examples/` with the tarballs installed, and with a new plugin in `created/`. */
  readonly examples: string;
}

declare module 'vitest' {
  interface ProvidedContext {
    packed: Packed;
  }
}

async function packAndInstall(folder: string): Promise<Packed> {
  const tarballOf = ({ name, version }: Manifest) =>
    join(folder, `${name.replace('@', '').replace('/', '-')}-${version}.tgz`);
  const tarballs = Object.fromEntries(packages.map((manifest) => [manifest.name, tarballOf(manifest)]));
  const examples = join(folder, 'examples');
  const pack = (...args: string[]) => run(root, 'npm', 'pack', '--silent', '--pack-destination', folder, ...args);

  // Packing the root builds, so the packages are not read until that is done.
  await pack();
  const [bin] = await Promise.all([
    installShoal(join(folder, 'from-tarball'), tarballOf(manifestIn(root))),
    pack('--workspace', 'packages').then(() => installExamples(examples, tarballs)),
  ]);
  return { folder, tarballs, bin, examples };
}

async function installExamples(examples: string, tarballs: Packed['tarballs']): Promise<void> {
  const filter = (path: string) => !['node_modules', 'dist'].includes(basename(path));
  cpSync(join(root, 'examples'), examples, { recursive: true, filter });
  const shoal = [join(root, 'apps/demo/bin/shoal.js'), '--config-dir', join(examples, '../settings')];
  await run(examples, process.execPath, ...shoal, 'create-plugin', '--from-registry', 'created');
  // One install serves all the examples: npm finds each @shoal package that they ask for among the tarballs.
  const workspaces = readdirSync(examples).filter((name) => !name.includes('.'));
  const dependencies = Object.fromEntries(Object.entries(tarballs).map(([name, path]) => [name, `file:${path}`]));
  writeFileSync(join(examples, 'package.json'), JSON.stringify({ type: 'module', workspaces, dependencies }));
  await npmInstall(examples);
}

export default async function setUp(project: TestProject): Promise<() => void> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'shoal-packed-')));
  const tearDown = () => rmSync(folder, { recursive: true, force: true });
  try {
    project.provide('packed', await packAndInstall(folder));
  } catch (error) {
    tearDown();
    throw error;
  }
  return tearDown;
}
