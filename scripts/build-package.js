// Compiles the current package's src/ to dist/, one file at a time. Exports are annotated
// (isolatedDeclarations), so this needs no other package; `npm run typecheck` checks the types.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { importIconsSingly } from './icon-imports.js';

// `require` skips Node's scan of this 9 MB module for named exports.
const ts = createRequire(import.meta.url)('typescript');

const shared = JSON.parse(readFileSync(new URL('../tsconfig.json', import.meta.url), 'utf8')).compilerOptions;
const { options: compilerOptions } = ts.convertCompilerOptionsFromJson({ ...shared, module: 'preserve' }, '.');
const sources = readdirSync('src', { recursive: true }).filter((name) => /(?<!\.test|\.d)\.tsx?$/.test(name));

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

/** Plugins take their version from package.json. Only that value is shipped, so that no bundle carries the rest. */
const inlineVersion = (code) =>
  code
    .replace(/^import manifest from '[./]+package\.json' with .*\n/m, '')
    .replaceAll('version: manifest.version', `version: '${version}'`);

function emit(transpile, source, extension) {
  const fileName = join('src', source);
  const input = readFileSync(fileName, 'utf8');
  const { outputText, diagnostics } = transpile(input, { fileName, compilerOptions, reportDiagnostics: true });
  for (const { file, start, messageText } of diagnostics) {
    const line = file ? file.getLineAndCharacterOfPosition(start).line + 1 : 1;
    console.error(`${fileName}:${line}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
    process.exitCode = 1;
  }
  const target = join('dist', source.replace(/\.tsx?$/, extension));
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, extension === '.js' ? importIconsSingly(inlineVersion(outputText), fileName) : outputText);
}

rmSync('dist', { recursive: true, force: true });
for (const source of sources) {
  emit(ts.transpileModule, source, '.js');
  emit(ts.transpileDeclaration, source, '.d.ts');
}
