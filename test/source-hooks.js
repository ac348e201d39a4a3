// Module hooks that let plain Node import the packages' TypeScript sources.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

// `require` spares each worker a scan of the module for its exports.
const { transform } = createRequire(import.meta.url)('esbuild');

export function resolve(specifier, context, next) {
  if (!/^(\.|file:).*\.js$/.test(specifier)) return next(specifier, context);
  const source = new URL(specifier.replace(/js$/, 'ts'), specifier.startsWith('.') ? context.parentURL : undefined);
  return next(existsSync(source) ? source.href : specifier, context);
}

export async function load(url, context, next) {
  if (!url.startsWith('file:') || !url.endsWith('.ts')) return next(url, context);
  const { code } = await transform(readFileSync(new URL(url), 'utf8'), { loader: 'ts', sourcefile: url });
  return { format: 'module', source: code, shortCircuit: true };
}
