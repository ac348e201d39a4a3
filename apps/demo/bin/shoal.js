#!/usr/bin/env node
// This is CommonJS, since starting Node's loader of ES modules would take a tenth of a short command's time.
const { existsSync } = require('node:fs');
const { join } = require('node:path');

// A checkout has the first; the published package has the second, which scripts/prepare.js makes.
const program = ['../dist', '../../../dist/node_modules/@shoal/demo/dist']
  .map((folder) => join(__dirname, folder, 'launch/launch.cjs'))
  .find((path) => existsSync(path));
if (!program) {
  console.error('shoal is not built. In a checkout run "npm run build"; an install from git needs its prepare script.');
  process.exit(1);
}

// A reader such as `head` may leave early.
process.stdout.on('error', (error) => process.exit(error.code === 'EPIPE' ? 0 : 1));
// Node would otherwise keep in memory all that a slow reader has not yet taken.
process.stdout._handle?.setBlocking?.(true);
void require(program)
  .shoal(process.argv.slice(2))
  // A timer that a third-party plugin left behind must not keep the program running.
  .then((status) => process.stderr.write('', () => process.stdout.write('', () => process.exit(status))));
