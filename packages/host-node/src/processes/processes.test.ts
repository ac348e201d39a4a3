import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Processes, type ProcessObserver, type ProcessRequest } from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { nodeProcessesPlugin } from './node-processes-plugin.js';

const bytes = (text: string) => new TextEncoder().encode(text);

async function setUp() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'shoal-')));
  const editor = await startTestEditor({ plugins: nodeProcessesPlugin });
  onTestFinished(async () => {
    await editor.dispose();
    rmSync(folder, { recursive: true });
    vi.unstubAllEnvs();
  });
  const processes = await editor.kernel.resolve(Processes);
  async function run(script: string, request: Partial<ProcessRequest> = {}, observer: ProcessObserver = {}) {
    const output = { stdout: '', stderr: '' };
    let paths: Record<string, string> = {};
    const result = await processes.run(
      { script, folder, ...request },
      {
        signal: observer.signal,
        onStart: (given) => (paths = given),
        onOutput(chunk, stream) {
          output[stream] += Buffer.from(chunk).toString();
          observer.onOutput?.(chunk, stream);
        },
      },
    );
    return { ...result, ...output, paths };
  }
  return { editor, folder, processes, run };
}

/** A zombie has ended, though no one may be there to reap it. */
function isRunning(id: string): boolean {
  try {
    process.kill(Number(id), 0);
    return !existsSync('/proc') || !/\) Z /.test(readFileSync(`/proc/${id}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

test('a script gets its folder, variables and input, and gives its streams and status', async () => {
  const { run, folder } = await setUp();
  const script = 'cat /dev/stdin; pwd >/dev/stdout; echo "$WORD" >/dev/stderr; exit 3';
  expect(await run(script, { input: bytes('in\n'), environment: { WORD: '$(a) b' } })).toMatchObject({
    ending: 'exited',
    status: 3,
    stdout: `in\n${folder}\n`,
    stderr: '$(a) b\n',
  });
  expect((await run('kill -9 $$')).status).toBe(137);
  await expect(run('true', { folder: join(folder, 'gone') })).rejects.toThrow(/gone: there is no such file/);
});

test('temporary files are private, are collected, and are removed', async () => {
  const { run } = await setUp();
  const files = {
    A: { name: 'x', content: bytes('a') },
    B: { name: 'x', collect: true },
    C: { name: 'x', collect: true },
  };
  const result = await run('ls -ld "$A" "${A%/*/*}" | cut -c1-10 | sort; tr a b <"$A" >"$B"', { files });
  expect(result.stdout.split('\n').sort()).toEqual(['', '-rw-------', 'drwx------']);
  expect(result.files).toEqual({ B: Buffer.from('b') });
  expect(existsSync(dirname(dirname(result.paths.A!)))).toBe(false);
});

test('cancelling ends the children, also one that ignores the request or leaves the process group', async () => {
  const { run } = await setUp();
  const controller = new AbortController();
  const leaver = existsSync('/usr/bin/setsid') ? 'setsid sleep 60' : 'sleep 60';
  const script = `trap '' TERM; sleep 60 & a=$!; ${leaver} & echo $$ $a $!; wait`;
  const result = await run(script, {}, { signal: controller.signal, onOutput: () => controller.abort() });
  const ids = result.stdout.trim().split(' ');
  expect([result.ending, ids.length]).toEqual(['cancelled', 3]);
  await expect.poll(() => ids.filter(isRunning)).toEqual([]);
});

test('stopping the host ends what still runs', async () => {
  const { run, editor } = await setUp();
  const result = await run('echo $$; sleep 60', {}, { onOutput: () => void editor.kernel.dispose() });
  expect(result.ending).toBe('cancelled');
  await expect.poll(() => isRunning(result.stdout.trim())).toBe(false);
});

test('the limits hold for time, for streams and for files', async () => {
  const { run } = await setUp();
  expect((await run('sleep 60', { timeLimit: 50 })).ending).toBe('timeLimit');
  expect((await run('yes', { outputLimit: 1000 })).ending).toBe('outputLimit');
  const files = { OUT: { name: 'out', collect: true } };
  for (const rest of ['', '; sleep 60'])
    expect((await run(`echo too long >"$OUT"${rest}`, { files, outputLimit: 4 })).ending).toBe('outputLimit');
});

test('a detached program goes on by itself, and its files go after it', async () => {
  const { run, folder } = await setUp();
  const script = 'until [ -e go ]; do sleep 0.05; done; cp "$A" copy';
  const { ending, paths } = await run(script, { detach: true, files: { A: { name: 'a', content: bytes('kept') } } });
  writeFileSync(join(folder, 'go'), '');
  expect(ending).toBe('detached');
  await expect.poll(() => existsSync(paths.A!)).toBe(false);
  expect(readFileSync(join(folder, 'copy'), 'utf8')).toBe('kept');
});

test('a file in the working directory is no program, even with "." on the PATH', async () => {
  const { run, folder, processes } = await setUp();
  writeFileSync(join(folder, 'sort'), '#!/bin/sh\necho posing', { mode: 0o755 });
  vi.stubEnv('PATH', `.::${process.env.PATH}`);
  expect((await run('sort', { input: bytes('b\na\n') })).stdout).toBe('a\nb\n');
  expect(await processes.missing(['sort', 'shoal-absent', '/bin/sh', folder])).toEqual(['shoal-absent', folder]);
});
