// The program that stands in for `sh -c` on Windows: node portable-shell.js SCRIPT [FOLDER-TO-REMOVE]

import { rm } from 'node:fs/promises';
import { PassThrough } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import { execute, type ShellBuiltin } from '@yarnpkg/shell';
import { findProgram } from '../search-path.js';

const [script = '', leftover] = process.argv.slice(2);
const shellCommands = new Set(['cd', 'command', 'echo', 'exit', 'false', 'pwd', 'sleep', 'true', 'unset']);

function fromSearchPath(name: string): ShellBuiltin {
  return async (args, _, { cwd, environment, stdin, stdout, stderr }) => {
    const program = await findProgram(name);
    if (!program) stderr.write(`${name}: not found\n`);
    const status = program
      ? await execute('"$@"', [program, ...args], { cwd, env: environment, stdin, stdout, stderr })
      : 127;
    // The program before this one in a pipeline would wait for ever with what is left unread.
    if (stdin instanceof PassThrough) stdin.unpipe().resume();
    return status;
  };
}

function fail(error: unknown): number {
  process.stderr.write(`${error instanceof Error ? error.message : String(error)}\n`);
  return 2;
}

// The shell does not listen for the errors of its streams. A closed pipe only means that a program has read enough.
process.on('uncaughtException', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE' && error.code !== 'EOF') process.exit(fail(error));
});

// Windows looks for a program in the working folder first, where a file could pose as `sort`. So each word that could
// name a program becomes a built-in command, which looks only in `PATH`.
const words = script.match(/[\p{L}\p{N}][\p{L}\p{N}_.+-]*/gu) ?? [];
const names = words.filter((word) => !shellCommands.has(word));
const builtins = Object.fromEntries(names.map((name) => [name, fromSearchPath(name)]));

process.exitCode = await execute(script, [], { builtins }).catch(fail);
if (leftover) {
  if (process.exitCode === 0) await delay(5000);
  await rm(leftover, { recursive: true, force: true, maxRetries: 3 });
}
