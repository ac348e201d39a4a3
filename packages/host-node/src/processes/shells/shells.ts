import { fileURLToPath } from 'node:url';
import type { ProcessRequest } from '@shoal/core';
import { rawValues } from '../raw-values.js';

/** A program that runs scripts. */
export interface Shell {
  readonly program: string;
  /** Whether its system has `mkfifo`. */
  readonly hasNamedPipes: boolean;
  /**
   * How to start it. It removes the folder `leftover` a little after the script's end, since a browser hands its page
   * to one that already runs.
   */
  launch(
    request: ProcessRequest,
    environment: Readonly<Record<string, string | undefined>>,
    leftover: string | undefined,
  ): { args: string[]; cwd: string };
}

const runThenRemove = '/bin/sh -c "$1"; status=$?; (sleep 5; rm -rf -- "$2") & exit $status';

const posixShell: Shell = {
  program: '/bin/sh',
  hasNamedPipes: true,
  launch({ script, folder }, environment, leftover) {
    const { preamble, cwd } = rawValues(folder, environment);
    const args = leftover ? [preamble + runThenRemove, '/bin/sh', script, leftover] : [preamble + script];
    return { args: ['-c', ...args], cwd };
  },
};

/** Yarn's shell, which needs only Node. It has a process of its own, so that a run can be ended or left to itself. */
export const portableShell: Shell = {
  program: process.execPath,
  hasNamedPipes: false,
  launch: ({ script, folder }, _, leftover) => ({
    args: [fileURLToPath(new URL('./portable-shell.js', import.meta.url)), script, ...(leftover ? [leftover] : [])],
    cwd: folder,
  }),
};

export const systemShell: Shell = process.platform === 'win32' ? portableShell : posixShell;
