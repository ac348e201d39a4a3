import { execFile } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';

/** As in a user's shell: without what `npm run` and vitest add, which would lead back to this checkout. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_|VITEST|NODE_ENV$|NODE_PATH$)/.test(name)),
  ),
  PATH: process.env
    .PATH!.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};

/** Runs a program to its end, and gives its standard output. */
export const run = (cwd: string, program: string, ...args: string[]) => runWith({}, cwd, program, ...args);

/** Like `run`, with further environment variables. */
export async function runWith(variables: object, cwd: string, program: string, ...args: string[]): Promise<string> {
  const running = promisify(execFile)(program, args, { cwd, env: { ...env, ...variables }, maxBuffer: 64e6 });
  const failed = ({ message, stdout }: Error & { stdout: string }) => Promise.reject(new Error(message + stdout));
  return (await running.catch(failed)).stdout;
}

export const npmInstall = (cwd: string, ...specifiers: string[]) =>
  run(cwd, 'npm', 'install', '--prefix=.', '--prefer-offline', '--no-audit', '--no-fund', ...specifiers);

/** Installs the editor in a new, empty folder, and gives the path of its `shoal`. */
export async function installShoal(folder: string, specifier: string): Promise<string> {
  mkdirSync(folder);
  await npmInstall(folder, specifier);
  return join(folder, 'node_modules/.bin/shoal');
}
