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
  await run(root, 'npm', 'pack', '--silent', '--pack-destination', folder);
  await run(root, 'npm', 'pack', '--silent', '--pack-destination', folder, '--workspace', 'packages');
  const tarballs = Object.fromEntries(packages.map((manifest) => [manifest.name, tarballOf(manifest)]));
  const bin = await installShoal(join(folder, 'from-tarball'), tarballOf(manifestIn(root)));

  const examples = join(folder, 'examples');
  const filter = (path: string) => !['node_modules', 'dist'].includes(basename(path));
  cpSync(join(root, 'examples'), examples, { recursive: true, filter });
  await run(examples, bin, 'create-plugin', 'created', '--config-dir', join(folder, 'settings'));
  // One install serves all the examples: npm finds each @shoal package that they ask for among the tarballs.
  const workspaces = readdirSync(examples).filter((name) => !name.includes('.'));
  const dependencies = Object.fromEntries(Object.entries(tarballs).map(([name, path]) => [name, `file:${path}`]));
  writeFileSync(join(examples, 'package.json'), JSON.stringify({ type: 'module', workspaces, dependencies }));
  await npmInstall(examples);
  return { folder, tarballs, bin, examples };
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
