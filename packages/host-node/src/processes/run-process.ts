import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, opendir, rm } from 'node:fs/promises';
import type { Socket } from 'node:net';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import type { ProcessObserver, ProcessRequest, ProcessResult } from '@shoal/core';
import { attempt } from '../files/file-errors.js';
import { systemPath } from '../files/system-path.js';
import { endFamily } from './process-family.js';
import { rawValues } from './raw-values.js';
import { fillRunFolder, type RunFolder } from './run-folder.js';
import { searchPath } from './search-path.js';

type Ending = ProcessResult['ending'];

interface Started {
  readonly child: ChildProcess;
  readonly readers: readonly Socket[];
  readonly status: Promise<number>;
}

const shell = '/bin/sh';
/** How long a detached program is watched, so that one that cannot start is reported. */
const detachDelay = 300;
const sizeCheckInterval = 100;
/** The files stay a little longer than the program, since a browser hands its page to one that already runs. */
const runThenRemove = `${shell} -c "$1"; status=$?; (sleep 5; rm -rf -- "$2") & exit $status`;

async function start([script, ...args]: string[], request: ProcessRequest, folder: RunFolder): Promise<Started> {
  const { descriptors, readers, release } = folder.openStreams();
  try {
    const env = { ...process.env, PATH: searchPath(), PWD: request.folder, ...request.environment, ...folder.paths };
    const { preamble, cwd } = rawValues(request.folder, env);
    // A session of its own, by which its children are found.
    const child = spawn(shell, ['-c', preamble + script, ...args], { cwd, env, stdio: descriptors, detached: true });
    const status = new Promise<number>((resolve) =>
      child.once('exit', (code, signal) => resolve(code ?? 128 + constants.signals[signal!])),
    );
    await once(child, 'spawn');
    return { child, readers, status };
  } catch (error) {
    for (const reader of readers) reader.destroy();
    throw error;
  } finally {
    release();
  }
}

async function leave({ child, status }: Started): Promise<ProcessResult> {
  const early = await Promise.race([status, delay(detachDelay)]);
  child.unref();
  return early === undefined ? { ending: 'detached', files: {} } : { ending: 'exited', status: early, files: {} };
}

async function follow(
  { child, readers, status }: Started,
  folder: RunFolder,
  { timeLimit, outputLimit = Infinity }: ProcessRequest,
  observer: ProcessObserver,
): Promise<ProcessResult> {
  let stop!: (ending: Ending) => void;
  const stopped = new Promise<Ending>((resolve) => (stop = resolve));
  const finished = Promise.all([status, ...readers.map((reader) => once(reader, 'close').catch(() => {}))]);

  let size = 0;
  readers.forEach((reader, index) =>
    reader.on('data', (bytes: Buffer) => {
      if ((size += bytes.length) > outputLimit) stop('outputLimit');
      else observer.onOutput?.(bytes, index === 0 ? 'stdout' : 'stderr');
    }),
  );
  const isTooLarge = async (): Promise<boolean> => size + (await folder.collectedSize().catch(() => 0)) > outputLimit;
  const sizeCheck = setInterval(() => void isTooLarge().then((is) => is && stop('outputLimit')), sizeCheckInterval);
  const timer = timeLimit === undefined ? undefined : setTimeout(stop, timeLimit, 'timeLimit');
  const cancel = (): void => stop('cancelled');
  observer.signal?.addEventListener('abort', cancel);
  if (observer.signal?.aborted) cancel();

  const ending = await Promise.race([stopped, finished.then(() => 'exited' as const)]);
  clearInterval(sizeCheck);
  clearTimeout(timer);
  observer.signal?.removeEventListener('abort', cancel);
  if (ending !== 'exited') {
    for (const reader of readers) reader.destroy();
    await endFamily(child.pid!, status);
    return { ending, files: {} };
  }
  if (await isTooLarge()) return { ending: 'outputLimit', files: {} };
  return { ending, status: await status, files: await folder.collect() };
}

export async function runProcess(request: ProcessRequest, observer: ProcessObserver): Promise<ProcessResult> {
  if (observer.signal?.aborted) return { ending: 'cancelled', files: {} };
  // `spawn` would blame the shell for a missing working directory.
  await attempt('run a program in', request.folder, async () => (await opendir(systemPath(request.folder))).close());
  const root = await attempt('make a folder in', tmpdir(), () => mkdtemp(join(tmpdir(), 'shoal-run-')));
  let removesItself = false;
  try {
    const folder = await attempt('write to', root, () => fillRunFolder(root, request));
    observer.onStart?.(folder.paths);
    const outlivesRun = request.detach === true && Object.keys(folder.paths).length > 0;
    const args = outlivesRun ? [runThenRemove, shell, request.script, root] : [request.script];
    const started = await attempt('start', shell, () => start(args, request, folder));
    removesItself = outlivesRun;
    return await (request.detach ? leave(started) : follow(started, folder, request, observer));
  } finally {
    if (!removesItself) await rm(root, { recursive: true, force: true, maxRetries: 3 });
  }
}
