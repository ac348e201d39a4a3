import { once } from 'node:events';
import { dirname, join, relative } from 'node:path';
import { buffer, text } from 'node:stream/consumers';
import { defineNodeSide } from '@shoal/core';

/** @import { NodeCall } from '@shoal/core' */

export default defineNodeSide({
  activate({ childProcesses, files, readablePath }) {
    /** Runs git to its end, or until the call is cancelled. It takes no locks, so the user's own git is never in the way. */
    async function git(signal, folder, ...args) {
      const child = await childProcesses.start({
        program: 'git',
        args: ['--no-optional-locks', '-c', 'core.fsmonitor=false', ...args],
        folder: await readablePath(folder),
      });
      signal.addEventListener('abort', child.stop);
      if (signal.aborted) await child.stop();
      const [output, complaint, { status }] = await Promise.all([
        buffer(child.stdout),
        text(child.stderr),
        child.ended,
      ]);
      signal.removeEventListener('abort', child.stop);
      if (status !== 0) throw new Error(`git ${args[0]} failed in ${folder}: ${complaint.trim()}`);
      return output;
    }

    const gitLine = async (...args) => String(await git(...args)).replace(/\n$/, '');

    return {
      /** The top of the repository that a folder is in. Git is not run for this, so it needs no trust. */
      async findRepository(/** @type {NodeCall} */ _, /** @type {string} */ folder) {
        for (let top = await readablePath(folder); ; top = dirname(top)) {
          if (await files.stat(join(top, '.git'))) return top;
          if (top === dirname(top)) return undefined;
        }
      },

      /** The changed files in a folder, each with the two letters of `git status --short`. */
      async status(/** @type {NodeCall} */ { signal }, /** @type {string} */ folder) {
        const prefix = await gitLine(signal, folder, 'rev-parse', '--show-prefix');
        const output = await git(signal, folder, 'status', '--porcelain', '-z', '-uall', '--no-renames', '--', '.');
        const entries = String(output).split('\0').filter(Boolean);
        return entries.map((entry) => ({
          path: join(folder, entry.slice(3 + prefix.length)),
          code: entry.slice(0, 2),
        }));
      },

      /** A file's bytes in the last commit, or `undefined` if it is not in there. */
      async committed(/** @type {NodeCall} */ { signal }, /** @type {string} */ folder, /** @type {string} */ path) {
        return git(signal, folder, 'cat-file', 'blob', `HEAD:./${relative(folder, path)}`).catch(() => undefined);
      },

      /** Sends an event after each commit, checkout or change to the index, until it is cancelled. */
      async watch(/** @type {NodeCall<null>} */ { signal, emit }, /** @type {string} */ folder) {
        const gitFolder = await gitLine(signal, folder, 'rev-parse', '--absolute-git-dir');
        const stop = files.watch(gitFolder, () => void emit(null));
        if (!signal.aborted) await once(signal, 'abort');
        stop();
      },
    };
  },
});
