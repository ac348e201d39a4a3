import { execFile } from 'node:child_process';
import { mkdir, writeFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { codeOf, messageOf } from '@shoal/core';
import { dirname, join } from '@shoal/text/paths';
import { exists } from './manifests.js';

/** On Windows `npm` is a batch file, which only a shell would run. */
const [program, ...programArgs] =
  process.platform === 'win32'
    ? [process.execPath, join(dirname(process.execPath), 'node_modules/npm/bin/npm-cli.js')]
    : ['npm'];

/** Peers are left out because the editor supplies them. */
const options = ['--save', '--omit=dev', '--legacy-peer-deps', '--ignore-scripts', '--no-audit', '--no-fund'];

/** Installs a package into `folder`, or uninstalls it. */
export async function runNpm(
  action: 'install' | 'uninstall',
  specifier: string,
  folder: string,
  signal?: AbortSignal,
): Promise<void> {
  await mkdir(folder, { recursive: true });
  const manifest = join(folder, 'package.json');
  if (!(await exists(manifest))) await writeFile(manifest, '{ "private": true, "type": "module" }\n');
  const args = [...programArgs, action, '--prefix', folder, '--loglevel=error', ...options, '--', specifier];
  try {
    await promisify(execFile)(program!, args, { cwd: folder, signal });
  } catch (error) {
    const lines = ((error as { stderr?: string }).stderr ?? '').split('\n');
    const said = lines.map((line) => line.replace(/^npm (error|ERR!) ?/, '')).find((line) => / .+ /.test(line));
    const cause = codeOf(error) === 'ENOENT' ? 'npm is not on the PATH' : (said ?? messageOf(error));
    throw new Error(`Cannot ${action} ${specifier}: ${cause}`);
  }
}
