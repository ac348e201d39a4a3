import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { opendir } from 'node:fs/promises';
import { constants } from 'node:os';
import type { Readable, Writable } from 'node:stream';
import { codedError, type ChildProcess, type ChildProcessRequest, type ChildProcessResult } from '@shoal/core';
import { systemPath } from '@shoal/text/system-path';
import { attempt } from '../../files/file-errors.js';
import { endFamily } from '../process-family.js';
import { rawCommand } from '../raw-values.js';
import { searchPath } from '../search-path.js';
import { inputClosed, outputQueue } from './streams.js';

/**
 * A server that is killed cannot end its children. So a shell waits for a line from it, and ends the child's process
 * group if the pipe closes without one.
 */
const watchdogScript = 'read -r line || { kill -s TERM -- "-$1"; sleep 1; kill -s KILL -- "-$1"; }';

function startWatchdog(leader: number): () => void {
  const args = ['-c', watchdogScript, 'shoal-watchdog', String(leader)];
  const env = { PATH: `/usr/bin:/bin:${searchPath()}` };
  const watchdog = spawn('/bin/sh', args, { cwd: '/', env, stdio: ['pipe', 'ignore', 'ignore'], detached: true });
  // Without a shell there is no watchdog, and the child runs all the same.
  watchdog.on('error', () => {});
  watchdog.stdin?.on('error', () => {});
  watchdog.unref();
  return () => void watchdog.stdin?.end('\n');
}

function hasGroup(leader: number): boolean {
  try {
    return process.kill(-leader, 0);
  } catch {
    return false;
  }
}

function readableOf(source: Readable): ReadableStream<Uint8Array> {
  const queue = outputQueue();
  source.on('data', (bytes: Buffer) => {
    source.pause();
    void queue.push(bytes).then(() => source.resume());
  });
  source.on('error', queue.close).on('close', queue.close);
  return queue.stream;
}

function writableOf(target: Writable, program: string): WritableStream<Uint8Array> {
  // The write that fails reports the error.
  target.on('error', () => {});
  return new WritableStream({
    write: (bytes) =>
      new Promise((resolve, reject) => {
        target.write(bytes, (error) => (error ? reject(inputClosed(program)) : resolve()));
      }),
    close: () => void target.end(),
    abort: () => void target.destroy(),
  });
}

export async function startChild({
  program,
  args = [],
  folder,
  environment,
}: ChildProcessRequest): Promise<ChildProcess> {
  // `spawn` would blame the program for a missing working directory.
  await attempt('run a program in', folder, async () => (await opendir(systemPath(folder))).close());
  const child = await attempt('start', program, async () => {
    if (/^[^/].*\//.test(program) && process.platform !== 'win32') {
      throw codedError('EINVAL', 'a program is a name or an absolute path');
    }
    const env = { ...process.env, PATH: searchPath(), PWD: folder, ...environment };
    const { words, cwd } = rawCommand([program, ...args], folder, env);
    // A session of its own, by which its children are found.
    const spawned = spawn(words[0]!, words.slice(1), { cwd, env, detached: true });
    await once(spawned, 'spawn');
    return spawned;
  });
  const leader = child.pid!;
  const dismissWatchdog = startWatchdog(leader);
  const status = new Promise<number>((resolve) =>
    child.once('exit', (code, signal) => resolve(code ?? 128 + constants.signals[signal!])),
  );
  let stopping: Promise<void> | undefined;

  async function finish(): Promise<ChildProcessResult> {
    const result: ChildProcessResult = { ending: 'exited', status: await status };
    const wasStopped = stopping !== undefined;
    // What the program left running would have no owner.
    if (!stopping && hasGroup(leader)) stopping = endFamily(leader, status);
    await (stopping ??= Promise.resolve());
    dismissWatchdog();
    return wasStopped ? { ending: 'stopped' } : result;
  }
  const ended = finish();

  return {
    stdin: writableOf(child.stdin, program),
    stdout: readableOf(child.stdout),
    stderr: readableOf(child.stderr),
    ended,
    async stop() {
      stopping ??= endFamily(leader, status).then(() => void child.kill('SIGKILL'));
      await ended;
      for (const stream of child.stdio) stream?.destroy();
    },
  };
}
