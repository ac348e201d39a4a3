import { execFile } from 'node:child_process';
import { closeSync, constants, openSync } from 'node:fs';
import { mkdir, readFile, stat, writeFile } from 'node:fs/promises';
import { Socket } from 'node:net';
import { promisify } from 'node:util';
import type { ProcessRequest } from '@shoal/core';
import { basename, join } from '@shoal/text/paths';
import { systemPath } from '@shoal/text/system-path';
import { orMissing } from '../files/file-errors.js';
import { searchPath } from './search-path.js';

/** What one run keeps in its private folder. */
export interface RunFolder {
  /** The temporary files, by their variables. */
  readonly paths: Readonly<Record<string, string>>;
  /**
   * Opens the program's three streams, and the reading ends of its output. They are a file and named pipes, because
   * Node's own "pipes" are sockets, on which `/dev/stdin` and `/dev/stderr` cannot be opened. Without
   * named pipes, the output is left to Node's, and there are no readers yet.
   */
  openStreams(): { descriptors: (number | 'ignore' | 'pipe')[]; readers: Socket[]; release(): void };
  collectedSize(): Promise<number>;
  collect(): Promise<Record<string, Uint8Array>>;
}

async function sizeOf(path: string): Promise<number | undefined> {
  const stats = await orMissing(stat(systemPath(path)));
  return stats?.isFile() ? stats.size : undefined;
}

export async function fillRunFolder(
  root: string,
  { files = {}, input, detach }: ProcessRequest,
  hasNamedPipes: boolean,
): Promise<RunFolder> {
  const write = (path: string, bytes: Uint8Array): Promise<void> => writeFile(systemPath(path), bytes, { mode: 0o600 });
  const inputPath = join(root, 'stdin');
  const pipes = detach || !hasNamedPipes ? [] : [join(root, 'stdout'), join(root, 'stderr')];
  // A folder for each, as several may have one name.
  const entries = Object.entries(files).map(([variable, file], index) => {
    const folder = join(root, String(index));
    return { ...file, variable, folder, path: join(folder, basename(file.name)) };
  });
  const collected = entries.filter(({ collect }) => collect);

  const steps = await Promise.allSettled([
    input && write(inputPath, input),
    ...entries.map(({ folder, path, content }) => mkdir(folder, 0o700).then(() => content && write(path, content))),
    pipes.length > 0 && promisify(execFile)('mkfifo', pipes, { env: { PATH: `/usr/bin:/bin:${searchPath()}` } }),
  ]);
  for (const step of steps) if (step.status === 'rejected') throw step.reason;

  return {
    paths: Object.fromEntries(entries.map(({ variable, path }) => [variable, path])),
    openStreams() {
      const readers = pipes.map(
        (path) => new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false }),
      );
      const standIn = detach ? 'ignore' : 'pipe';
      const writers = pipes.length > 0 ? pipes.map((path) => openSync(path, 'w')) : ([standIn, standIn] as const);
      const descriptors = [input ? openSync(inputPath, 'r') : ('ignore' as const), ...writers];
      return {
        descriptors,
        readers,
        release: () => descriptors.forEach((fd) => typeof fd === 'number' && closeSync(fd)),
      };
    },
    async collectedSize() {
      let total = 0;
      for (const { path } of collected) total += (await sizeOf(path)) ?? 0;
      return total;
    },
    async collect() {
      const contents: Record<string, Uint8Array> = {};
      for (const { variable, path } of collected)
        if ((await sizeOf(path)) !== undefined) contents[variable] = await readFile(systemPath(path));
      return contents;
    },
  };
}
