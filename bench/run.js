// `npm run bench [-- SUITE...]`. Each suite runs in a process of its own, so that none warms or litters another's heap.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('suites/', import.meta.url));
const all = readdirSync(folder).map((name) => name.replace(/\.js$/, ''));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : all;

for (const name of wanted) {
  if (!all.includes(name)) {
    console.error(`There is no suite "${name}". The suites are: ${all.join(', ')}.`);
    process.exit(2);
  }
  console.log(`\n# ${name}`);
  const { status } = spawnSync(process.execPath, ['--expose-gc', `${folder}${name}.js`], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
