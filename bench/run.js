// `npm run bench [-- SUITE...]`. Each suite runs in a process of its own, so that none warms or litters another's heap.
import { spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { drawChart } from './chart.js';

/** A run that has all of these draws the chart. */
const charted = ['html', 'bflang', 'large-files', 'embed'];

const folder = fileURLToPath(new URL('suites/', import.meta.url));
const all = readdirSync(folder).map((name) => name.replace(/\.js$/, ''));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = wanted.find((name) => !all.includes(name));
if (unknown !== undefined) {
  console.error(`There is no suite "${unknown}". The suites are: ${all.join(', ')}.`);
  process.exit(2);
}

const plotted = new Map();
for (const name of wanted) {
  console.log(`\n# ${name}`);
  const { status, output } = spawnSync(process.execPath, ['--expose-gc', `${folder}${name}.js`], {
    stdio: ['inherit', 'inherit', 'inherit', 'pipe'],
    env: { ...process.env, SHOAL_PLOT_DESCRIPTOR: '3' },
  });
  const lines = String(output[3]).split('\n').filter(Boolean);
  if (status !== 0) process.exitCode = 1;
  else if (lines.length > 0)
    plotted.set(
      name,
      lines.map((line) => JSON.parse(line)),
    );
}

if (charted.every((name) => plotted.has(name))) {
  writeFileSync(
    new URL('../docs/benchmarks.svg', import.meta.url),
    drawChart(charted.flatMap((name) => plotted.get(name))),
  );
  console.log('\nThe chart is in docs/benchmarks.svg.');
}
