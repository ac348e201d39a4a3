import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { expect, inject, test } from 'vitest';
import { manifestIn, packages, root } from '../workspaces.js';
import { startRegistry } from './registry.js';
import { npmInstall, run, runWith } from './run.js';

const folder = join(inject('packed').folder, 'release');

/** What a small project needs. Releasing the other packages too would take longer, and show nothing more. */
const names = new Set(['@shoal/testing', '@shoal/alternatives']);
for (const name of names) {
  const { dependencies, peerDependencies } = packages.find((other) => other.name === name)!;
  for (const needed of Object.keys({ ...dependencies, ...peerDependencies })) {
    if (needed.startsWith('@shoal/')) names.add(needed);
  }
}
const chosen = packages.filter(({ name }) => names.has(name));

/** Copies the scripts and the chosen packages, unbuilt and without changesets. It borrows the installed tools. */
function copyRepository(copy: string): void {
  const settings = ['package.json', 'package-lock.json', 'turbo.json', 'tsconfig.json', '.gitignore', '.npmrc'];
  const parts = [...settings, 'LICENSE', 'scripts', '.changeset/config.json', 'node_modules/.shoal-installed'];
  const filter = (path: string) => !['dist', '.turbo'].includes(basename(path));
  for (const part of [...parts, ...chosen.map((one) => relative(root, one.folder))]) {
    cpSync(join(root, part), join(copy, part), { recursive: true, filter });
  }
  for (const name of readdirSync(join(root, 'node_modules')).filter((name) => /^(\.bin|[^.].*)$/.test(name))) {
    if (name !== '@shoal') symlinkSync(join(root, 'node_modules', name), join(copy, 'node_modules', name));
  }
}

const program = `
  import alternatives from '@shoal/alternatives/plugin';
  import { news } from '@shoal/alternatives';
  import { startTestEditor } from '@shoal/testing';

  const editor = await startTestEditor({ plugins: alternatives });
  const { plugin, state } = editor.kernel.plugins.find(({ plugin }) => plugin.id === 'shoal.alternatives');
  console.log(news, plugin.version, state);
  await editor.dispose();`;

test('a change to one feature releases that package alone, and a project that installs by name runs', async () => {
  const registry = await startRegistry(join(folder, 'registry'));
  const repository = join(folder, 'repository');
  copyRepository(repository);
  const inRepository = (...command: [string, ...string[]]) => runWith(registry.publisherEnv, repository, ...command);
  const commit = async () => {
    await inRepository('git', 'add', '--all');
    await inRepository('git', 'commit', '--message=Change');
  };
  const release = () => inRepository('npm', 'run', 'release');
  await inRepository('git', 'init', '--initial-branch=main');
  await inRepository('git', 'config', 'user.name', 'Test');
  await inRepository('git', 'config', 'user.email', 'test@example.invalid');
  await commit();

  // Nothing is published unless npm, as the release will run it, knows no other registry.
  const config = JSON.parse(await inRepository('npm', 'config', 'list', '--json'));
  expect([config.registry, config['@shoal:registry']]).toEqual([registry.url, registry.url]);
  await release();
  const first = chosen.map(({ name, version }) => `${name}@${version}`);
  expect(registry.published()).toEqual(new Set(first));

  const feature = join(repository, 'packages/alternatives');
  const next = manifestIn(feature).version.replace(/\.(\d+)\.\d+$/, (_, minor) => `.${Number(minor) + 1}.0`);
  writeFileSync(join(feature, 'src/index.ts'), "export const news: string = 'fresh';\n", { flag: 'a' });
  writeFileSync(join(repository, '.changeset/news.md'), "---\n'@shoal/alternatives': minor\n---\n\nThere is news.\n");
  await expect(release()).rejects.toThrow(/Commit or remove these first:[^]*news\.md/);
  // A range that has fallen behind the version that the package is tested with.
  const manifest = readFileSync(join(feature, 'package.json'), 'utf8');
  writeFileSync(join(feature, 'package.json'), manifest.replace(/(?<="@shoal\/core": ")[^"]+/, '>=0.9.0'));
  await commit();
  await release();
  expect(registry.published()).toEqual(new Set([...first, `@shoal/alternatives@${next}`]));
  expect(readFileSync(join(feature, 'CHANGELOG.md'), 'utf8')).toContain('There is news.');
  expect(await inRepository('git', 'status', '--porcelain')).toBe('');
  expect(await inRepository('git', 'tag', '--points-at=HEAD')).toBe(`@shoal/alternatives@${next}\n`);
  const lock = JSON.parse(readFileSync(join(repository, 'package-lock.json'), 'utf8'));
  expect(lock.packages['packages/alternatives'].version).toBe(next);

  const project = join(folder, 'project');
  mkdirSync(project);
  writeFileSync(join(project, '.npmrc'), `@shoal:registry=${registry.url}\n`);
  writeFileSync(join(project, 'main.mjs'), program);
  await npmInstall(project, '@shoal/alternatives', '@shoal/testing');
  expect(await run(project, process.execPath, 'main.mjs')).toBe(`fresh ${next} active\n`);
  const installed = (name: string) => manifestIn(join(project, 'node_modules/@shoal', name));
  expect(installed('alternatives').peerDependencies!['@shoal/core']).toBe(`^${installed('core').version}`);
});
