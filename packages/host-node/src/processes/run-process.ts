import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, opendir, rm } from 'node:fs/promises';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import type { ProcessObserver, ProcessRequest, ProcessResult } from '@shoal/core';
import { systemPath } from '@shoal/text/system-path';
import { attempt } from '../files/file-errors.js';
import { endFamily } from './process-family.js';
import { fillRunFolder, type RunFolder } from './run-folder.js';
import { searchPath } from './search-path.js';
import { systemShell, type Shell } from './shells/shells.js';

type Ending = ProcessResult['ending'];

interface Started {
  readonly child: ChildProcess;
  readonly readers: readonly Readable[];
  readonly status: Promise<number>;
}

/** How long a detached program is watched, so that one that cannot start is reported. */
const detachDelay = 300;
const sizeCheckInterval = 100;

async function start(
  shell: Shell,
  request: ProcessRequest,
  folder: RunFolder,
  leftover: string | undefined,
): Promise<Started> {
  const { descriptors, readers, release } = folder.openStreams();
  try {
    const env = { ...process.env, PATH: searchPath(), PWD: request.folder, ...request.environment, ...folder.paths };
    const { args, cwd } = shell.launch(request, env, leftover);
    // A session of its own, by which its children are found. On Windows that would give each of them a console window.
    const detached = process.platform !== 'win32' || request.detach === true;
    const child = spawn(shell.program, args, { cwd, env, stdio: descriptors, detached, windowsHide: true });
    const status = new Promise<number>((resolve) =>
      child.once('exit', (code, signal) => resolve(code ?? 128 + constants.signals[signal!])),
    );
    await once(child, 'spawn');
    return { child, readers: child.stdout && child.stderr ? [child.stdout, child.stderr] : readers, status };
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

export async function runProcess(
  request: ProcessRequest,
  observer: ProcessObserver,
  shell: Shell = systemShell,
): Promise<ProcessResult> {
  if (observer.signal?.aborted) return { ending: 'cancelled', files: {} };
  // `spawn` would blame the shell for a missing working directory.
  await attempt('run a program in', request.folder, async () => (await opendir(systemPath(request.folder))).close());
  const root = await attempt('make a folder in', tmpdir(), () => mkdtemp(join(tmpdir(), 'shoal-run-')));
  let removesItself = false;
  try {
    const folder = await attempt('write to', root, () => fillRunFolder(root, request, shell.hasNamedPipes));
    observer.onStart?.(folder.paths);
    const outlivesRun = request.detach === true && Object.keys(folder.paths).length > 0;
    const started = await attempt('start', shell.program, () =>
      start(shell, request, folder, outlivesRun ? root : undefined),
    );
    removesItself = outlivesRun;
    return await (request.detach ? leave(started) : follow(started, folder, request, observer));
  } finally {
    if (!removesItself) await rm(root, { recursive: true, force: true, maxRetries: 3 });
  }
}
