import { writeSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** A clock for {@link race}: the milliseconds that all threads of this process have computed for. */
export function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/**
 * The median milliseconds of each contender, by name. They take turns, so that a busy machine slows all alike.
 * A contender is a function, or `{ prepare, run }` where only `run(prepared)` is timed.
 */
export async function race(contenders, { rounds = 7, warmUps = 2, now = () => performance.now() } = {}) {
  const times = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = -warmUps; round < rounds; round++) {
    for (const [name, contender] of Object.entries(contenders)) {
      const prepared = await contender.prepare?.();
      const start = now();
      await (contender.run ?? contender)(prepared);
      if (round >= 0) times[name].push(now() - start);
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, samples]) => [name, median(samples)]));
}

export const figure = (number) => String(Number(number.toPrecision(3)));

/** Prints one line: a measure, its value, and whether it meets its target of `atMost` or `atLeast`. */
export function report(measure, value, { unit = '×', atMost, atLeast, detail = '' }) {
  const target = atMost === undefined ? `≥ ${atLeast}` : `≤ ${atMost}`;
  const isMet = atMost === undefined ? value >= atLeast : value <= atMost;
  const verdict = atMost === undefined && atLeast === undefined ? '' : `${isMet ? 'met' : 'MISSED'} (${target})`;
  console.log(
    `${measure.padEnd(62)} ${`${figure(value)} ${unit}`.padStart(11)}  ${verdict.padEnd(16)} ${detail}`.trimEnd(),
  );
}

/** Gives run.js a group of bars for the chart's panel of this `title`. `values` are by contender, Shoal's first. */
export function plot({ title, unit }, name, values) {
  const descriptor = process.env.SHOAL_PLOT_DESCRIPTOR;
  if (descriptor) writeSync(Number(descriptor), `${JSON.stringify({ title, unit, name, values })}\n`);
}

/** The kilobytes of a program once bundled, minified and gzipped. */
export async function bundledSize(contents, options = {}) {
  const stdin = { contents, resolveDir: fileURLToPath(new URL('..', import.meta.url)) };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: 'esm', write: false, ...options });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000;
}
