// npm run fuzz -- [TARGET...] [--seconds N] [--seed N] [--from FOLDER]...
//
// Feeds each target mutated files in a worker. A refusal with a cause is fine. Any other error, an input that takes
// over 5 s of processor time, and a heap over 512 MB are findings: they are printed, and their inputs are saved.
// --from adds the files below a folder as seeds for the targets whose kind they are.
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { readableText, SourceError } from '@shoal/text';
import { mutated, randomFrom } from './mutate.js';
import { documents, targets } from './targets.js';

const hangSeconds = 5;
const largestSeed = 100_000;
// The stack is as small as that of a main thread.
const resourceLimits = { maxOldGenerationSizeMb: 512, stackSizeMb: 1 };

function processorSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The input of a number is always the same, so it can be made again after it has killed its worker. */
function inputOf({ seeds, seed }, number) {
  const random = randomFrom(Math.imul(seed, 0x9e3779b1) + Math.imul(number, 0x85ebca6b));
  return [mutated(seeds, random), mutated(documents, random)];
}

async function feed(job) {
  const { run, refuses } = targets[job.name];
  for (const { counts } = job; ; counts.current[0]++) {
    try {
      await run(...inputOf(job, counts.current[0]));
      counts.accepted[0]++;
    } catch (error) {
      if (error instanceof SourceError || refuses?.(error)) continue;
      const place = error.stack.split('\n').find((line) => /^ +at .*packages/.test(line)) ?? '';
      const what = `${error.name}: ${error.message.split('\n')[0].slice(0, 100)}`;
      parentPort.postMessage({ what: what + place, kind: place || what, number: counts.current[0] });
    }
  }
}

/** Resolves at the deadline, or when an input has brought the worker down. */
async function watch(job, deadline, found) {
  const { current } = job.counts;
  const worker = new Worker(new URL(import.meta.url), { workerData: job, resourceLimits }).on('message', found);
  let [watched, since, timer] = [-1, 0, undefined];
  const what = await new Promise((resolve) => {
    worker.on('error', ({ message }) => resolve(message));
    timer = setInterval(() => {
      const number = Atomics.load(current, 0);
      if (number === watched && processorSeconds() - since > hangSeconds) resolve('It hangs');
      if (number === watched) return;
      [watched, since] = [number, processorSeconds()];
      if (Date.now() > deadline) resolve(undefined);
    }, 100);
  });
  clearInterval(timer);
  await worker.terminate();
  if (what) found({ what, number: current[0]++ });
}

async function fuzz(name, seeds, { seed, seconds }, save) {
  const counter = () => new Int32Array(new SharedArrayBuffer(4));
  const job = { name, seeds, seed, counts: { current: counter(), accepted: counter() } };
  const [started, used, kinds] = [Date.now(), processorSeconds(), new Set()];
  function found({ what, number, kind = number }) {
    if (kinds.has(kind)) return;
    kinds.add(kind);
    console.log(`${name}: ${what}\n  ${save(`${name}-${seed}-${number}.json`, inputOf(job, number))}`);
  }
  const deadline = started + 1000 * seconds;
  while (Date.now() < deadline) await watch(job, deadline, found);
  const time = `${Math.round((Date.now() - started) / 1000)} s (${Math.round(processorSeconds() - used)} s of processor)`;
  console.log(
    `${name}: ${job.counts.current[0]} inputs, ${job.counts.accepted[0]} accepted, ${time}, ${kinds.size} findings`,
  );
  return kinds.size;
}

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      seconds: { type: 'string', default: '120' },
      seed: { type: 'string', default: '1' },
      from: { type: 'string', multiple: true, default: [] },
    },
  });
  const settings = { seconds: Number(values.seconds), seed: Number(values.seed) };
  const names = positionals.length > 0 ? positionals : Object.keys(targets);
  if (!names.every((name) => Object.hasOwn(targets, name)) || !Object.values(settings).every((it) => it > 0)) {
    console.error(`--seconds and --seed take numbers above 0. The targets are ${Object.keys(targets).join(', ')}.`);
    return 2;
  }
  const outside = values.from.flatMap((from) => readdirSync(from, { recursive: true }).map((it) => join(from, it)));
  let folder;
  function save(name, input) {
    const path = join((folder ??= mkdtempSync(join(tmpdir(), 'shoal-fuzz-'))), name);
    writeFileSync(path, JSON.stringify(input));
    return path;
  }
  let findings = 0;
  for (const name of names) {
    const { seeds, files } = targets[name];
    const more = outside.filter((path) => files?.test(path)).map((path) => readableText(readFileSync(path)));
    findings += await fuzz(name, [...seeds, ...more.filter(({ length }) => length < largestSeed)], settings, save);
  }
  return findings > 0 ? 1 : 0;
}

if (isMainThread) process.exitCode = await main();
else await feed(workerData);
