// `npm run release`: turns the changesets into versions and changelogs, builds, commits, and publishes each package
// whose version the registry lacks. If publishing fails half-way, run it again: it publishes the rest.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function run(command, stdout = 'inherit') {
  const result = spawnSync(command, { shell: true, encoding: 'utf8', stdio: ['inherit', stdout, 'inherit'] });
  if (result.status !== 0) process.exit(result.status ?? 1);
  return result.stdout;
}
const changedFiles = () => run('git status --porcelain', 'pipe');

/**
 * A package was tested with the others as they are now, and may use what they have just gained. So one that is about to
 * be published asks for those versions. Changesets does this too, but not for peers, nor for a new package.
 */
function raiseRanges() {
  const published = new Set(run('git tag', 'pipe').split('\n'));
  const paths = readdirSync('packages').map((name) => `packages/${name}/package.json`);
  const manifests = paths.filter(existsSync).map((path) => [path, JSON.parse(readFileSync(path, 'utf8'))]);
  const versions = new Map(manifests.map(([, { name, version }]) => [name, version]));
  for (const [path, manifest] of manifests) {
    if (published.has(`${manifest.name}@${manifest.version}`)) continue;
    for (const ranges of [manifest.dependencies ?? {}, manifest.peerDependencies ?? {}]) {
      for (const name of Object.keys(ranges)) if (versions.has(name)) ranges[name] = `^${versions.get(name)}`;
    }
    writeFileSync(path, `${JSON.stringify(manifest, null, 2)}\n`);
  }
}

const uncommitted = changedFiles();
if (uncommitted) {
  console.error(`A release is made from committed files. Commit or remove these first:\n${uncommitted}`);
  process.exit(1);
}

if (!existsSync('node_modules/@changesets/cli')) run('node scripts/set-up.js');
const changeset = 'node node_modules/@changesets/cli/bin.js';
run(`${changeset} version`);
raiseRanges();
// The build writes each version into its plugins, so it has to come after them.
run('node scripts/set-up.js');
if (changedFiles()) {
  run('npm install --package-lock-only --ignore-scripts --prefer-offline');
  run('git add --all');
  run('git commit --quiet --message "Release the changed packages"');
}
run(`${changeset} publish`);
console.log('Now push the commit and its tags: git push --follow-tags');
