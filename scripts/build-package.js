// Compiles the current package's src/ to dist/, one file at a time. Exports are annotated
// (isolatedDeclarations), so this needs no other package; `npm run typecheck` checks the types.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { transformSync } from 'oxc-transform';
import { importIconsSingly } from './icon-imports.js';
import { inlineWorkers } from './inline-workers.js';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const sources = readdirSync('src', { recursive: true }).filter((name) => /(?<!\.test|\.d)\.tsx?$/.test(name));
const options = {
  target: 'es2023',
  jsx: { runtime: 'automatic', importSource: 'preact' },
  typescript: { onlyRemoveTypeImports: true, declaration: {} },
};

/** Plugins take their version from package.json. Only that value is shipped, so that no bundle carries the rest. */
function inlineVersion(code) {
  const without = code.replace(/^import manifest from "[./]+package\.json" with .*\n/m, '');
  return without === code ? code : without.replaceAll('manifest.version', `"${version}"`);
}

// npm packs a LICENSE whatever `files` says, but only from the package's own folder.
copyFileSync(new URL('../LICENSE', import.meta.url), 'LICENSE');
rmSync('dist', { recursive: true, force: true });
for (const source of sources) {
  const fileName = join('src', source);
  const { code, declaration, errors } = transformSync(fileName, readFileSync(fileName, 'utf8'), options);
  for (const { message, codeframe } of errors) {
    console.error(codeframe ?? `${fileName}: ${message}`);
    process.exitCode = 1;
  }
  const target = join('dist', source.replace(/\.tsx?$/, ''));
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(`${target}.js`, inlineWorkers(importIconsSingly(inlineVersion(code), fileName), source));
  writeFileSync(`${target}.d.ts`, declaration ?? '');
}
