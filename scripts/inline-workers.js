// esbuild does not follow `new Worker(new URL(…))`, and no browser starts a worker from another origin. So beside each
// worker's file a package ships the same worker as a text, which @shoal/threads imports if the file cannot be started.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { licencesOf } from './bundled-licences.js';

const startsWorker = /\(\) => new Worker\(new URL\("([^"]+)\.js", import\.meta\.url\), \{ type: "module" \}\)/g;

function writeInline(worker) {
  const { outputFiles, metafile } = buildSync({
    entryPoints: [join('src', `${worker}.ts`)],
    conditions: ['@shoal/source'],
    bundle: true,
    minify: true,
    format: 'esm',
    metafile: true,
    write: false,
  });
  const target = join('dist', `${worker}.inline.js`);
  const licences = licencesOf(Object.keys(metafile.inputs));
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, `export default ${JSON.stringify(outputFiles[0].text)};\n`);
  if (licences) writeFileSync(`${target}.LICENSE.txt`, licences);
}

/** Gives each start of a worker in `code` its text. `source` is the module's path in src/. */
export function inlineWorkers(code, source) {
  // What only Node runs is never bundled.
  if (/(^|[\\/])node[\\/]/.test(source)) return code;
  return code.replace(startsWorker, (start, worker) => {
    writeInline(join(dirname(source), worker));
    return `Object.assign(${start}, { script: () => import("${worker}.inline.js") })`;
  });
}
