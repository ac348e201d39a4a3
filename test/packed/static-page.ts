import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';
import { serveFolder } from '../static-server.js';
import { run } from './run.js';

export const { examples } = inject('packed');
const origin = await serveFolder(examples);

export const linesOf = (path: string): number =>
  readFileSync(join(examples, path), 'utf8').trimEnd().split('\n').length;

/** Builds a folder of the examples as its `npm run build` does. Only source maps can tell which `packages` went into it. */
export async function build(name: string, { sourceMaps = true } = {}) {
  const options = ['--base=./', '--logLevel=warn', ...(sourceMaps ? ['--sourcemap=hidden'] : [])];
  await run(join(examples, name), 'npm', 'exec', '--no', '--', 'vite', 'build', ...options);
  const assets = join(examples, name, 'dist/assets');
  const read = (ending: string) =>
    readdirSync(assets)
      .filter((file) => file.endsWith(ending))
      .map((file) => readFileSync(join(assets, file), 'utf8'));
  const sources = read('.js.map').flatMap((map) => JSON.parse(map).sources as string[]);
  return {
    url: `${origin}/${name}/dist/index.html`,
    scripts: read('.js'),
    packages: [...new Set(sources.flatMap((path) => /node_modules\/@shoal\/([\w-]+)/.exec(path)?.[1] ?? []))].sort(),
  };
}
