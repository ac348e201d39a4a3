#!/usr/bin/env node
// An `import` of it would load all that it offers lazily.
const { existsSync } = process.getBuiltinModule('node:fs');

// A checkout has the first; the published package has the second, which scripts/prepare.js makes.
const program = ['../dist/launch/launch.js', '../../../dist/node_modules/@shoal/demo/dist/launch/launch.js']
  .map((path) => new URL(path, import.meta.url))
  .find((url) => existsSync(url));
if (!program) {
  console.error('shoal is not built. In a checkout run "npm run build"; an install from git needs its prepare script.');
  process.exit(1);
}

// A reader such as `head` may leave early.
process.stdout.on('error', (error) => process.exit(error.code === 'EPIPE' ? 0 : 1));
// Node would otherwise keep in memory all that a slow reader has not yet taken.
process.stdout._handle?.setBlocking?.(true);
const status = await (await import(program.href)).shoal(process.argv.slice(2));
// A timer that a third-party plugin left behind must not keep the program running.
process.stderr.write('', () => process.stdout.write('', () => process.exit(status)));
