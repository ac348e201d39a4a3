import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { manifestIn, packages, packagesIn, root } from './workspaces.js';

/** Two copies of one of these in an editor would not work together. */
const single = /^(@shoal\/core|@codemirror\/(state|view|language)|@lezer\/(common|highlight))$/;

/** Tests and a bundler's settings do not count: they use `devDependencies`. */
function importsIn(folder: string): string[] {
  const sources = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(
    (name) => /(?<!\.test|\.config)\.[jt]sx?$/.test(name) && !/^(node_modules|dist)\b/.test(name),
  );
  const statement = /^(?:import|export|\}) (?:.* )?from '((?:@[\w-]+\/)?\w[\w.-]*)[/']/gm;
  const found = sources.flatMap((name) => [...readFileSync(join(folder, name), 'utf8').matchAll(statement)]);
  return [...new Set(found.map(([, name]) => name!))];
}

test.for(packages)('$name has a README, and core and CodeMirror as peers', ({ name, folder, ...manifest }) => {
  expect(readFileSync(join(folder, 'README.md'), 'utf8')).toContain(name);
  const used = importsIn(join(folder, 'src')).filter((other) => single.test(other) && other !== name);
  expect(Object.keys(manifest.peerDependencies ?? {})).toEqual(expect.arrayContaining(used));
  expect(Object.keys(manifest.dependencies ?? {}).filter((other) => single.test(other))).toEqual([]);
});

test.for(packagesIn('examples'))('$name declares what it imports', ({ folder, dependencies, peerDependencies }) => {
  expect(Object.keys({ ...dependencies, ...peerDependencies })).toEqual(expect.arrayContaining(importsIn(folder)));
});

test('the root asks npm for the same native packages as the Node host', () => {
  expect(manifestIn(join(root, 'packages/host-node')).dependencies).toMatchObject(manifestIn(root).dependencies!);
});

// Other packages build on both: on snippets as a dependency, on core as a peer.
test.each(['@shoal/snippets', '@shoal/core'])('a changeset for %s raises that package alone', (raised) => {
  const copy = mkdtempSync(join(tmpdir(), 'shoal-release-'));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  const inCopy = (folder: string) => join(copy, relative(root, folder));
  for (const { folder } of [...packages, ...packagesIn('apps'), { folder: root }]) {
    cpSync(join(folder, 'package.json'), join(inCopy(folder), 'package.json'));
  }
  cpSync(join(root, '.changeset/config.json'), join(copy, '.changeset/config.json'));
  writeFileSync(join(copy, '.changeset/change.md'), `---\n'${raised}': minor\n---\n\nAdd a thing.\n`);
  execFileSync(process.execPath, [join(root, 'node_modules/@changesets/cli/bin.js'), 'version'], {
    cwd: copy,
    stdio: 'pipe',
  });

  const changed = packages.filter(({ folder, version }) => manifestIn(inCopy(folder)).version !== version);
  expect(changed.map(({ name }) => name)).toEqual([raised]);
  expect(existsSync(join(inCopy(changed[0]!.folder), 'CHANGELOG.md'))).toBe(true);
});
