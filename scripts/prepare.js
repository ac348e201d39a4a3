// Makes the package that `npm pack` and an install from git deliver: the built demo in dist/node_modules, with all that
// it depends on at the locked versions. What the root lists under `dependencies` has native code, and is left to npm.
import { cpSync, existsSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = realpathSync(fileURLToPath(new URL('..', import.meta.url)));
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

// npm also runs this after installing a checkout's own dependencies, which should be quick.
const { npm_command: command, npm_config_local_prefix: project } = process.env;
if (!['pack', 'publish', 'run', 'run-script'].includes(command) && project && realpathSync(project) === root)
  process.exit(0);
await import('./set-up.js');

const leftToNpm = manifestOf(root).dependencies;
const unneeded = /^(node_modules|\.(git|npm)ignore|.*\.map)$/;
const types = /\.d\.[cm]?ts$/;
const copied = new Set();

function find(name, from) {
  const folder = join(from, 'node_modules', name);
  if (existsSync(folder)) return realpathSync(folder);
  return from === root ? undefined : find(name, dirname(from));
}

function copyWithDependencies(folder) {
  if (copied.has(folder)) return;
  copied.add(folder);
  const { name, files = ['dist'], dependencies, optionalDependencies, peerDependencies, os, cpu } = manifestOf(folder);
  if (os || cpu) throw new Error(`${name} is for one platform: list what needs it in the root's "dependencies"`);

  const place = relative(root, folder).replace(/^(packages|apps)(?=[/\\])/, join('node_modules', '@shoal'));
  const isWorkspace = !relative(root, folder).includes('node_modules');
  const ownParts = ['package.json', 'LICENSE', 'README.md', ...files.filter((part) => part !== 'src')];
  for (const part of isWorkspace ? ownParts : ['.']) {
    if (!existsSync(join(folder, part))) continue;
    // Shoal's own packages keep their types, since `shoal create-plugin` hands some of them on.
    const filter = (path) => !unneeded.test(basename(path)) && (isWorkspace || !types.test(path));
    cpSync(join(folder, part), join(root, 'dist', place, part), { recursive: true, filter });
  }
  for (const needed of Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies })) {
    const found = needed in leftToNpm ? undefined : find(needed, folder);
    if (found) copyWithDependencies(found);
  }
}

rmSync(join(root, 'dist'), { recursive: true, force: true });
copyWithDependencies(join(root, 'apps', 'demo'));
