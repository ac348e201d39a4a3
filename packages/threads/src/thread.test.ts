import { execFileSync } from 'node:child_process';
import { expect, onTestFinished, test, vi } from 'vitest';
import { sourceFlags } from '../../../test/source-workers.js';
import { createThread } from './index.js';

interface Functions {
  add(a: number, b: number): number;
  count(): Promise<number>;
  spin(): void;
  fail(): void;
  exit(): void;
}

const source = new URL('index.js', import.meta.url).href;
const script = `data:text/javascript,${encodeURIComponent(`
  import { serve } from '${source}';
  let calls = 0;
  serve({
    add: (a, b) => a + b,
    count: async () => ++calls,
    spin() { for (;;); },
    fail() { throw Object.assign(new RangeError('too far'), { code: 'EFAR', retry() {} }); },
    exit: () => process.exit(3),
  });`)}`;

function start() {
  const thread = createThread<Functions>(() => new Worker(script, { type: 'module' }));
  onTestFinished(thread.stop);
  return thread;
}

test('calls run in order in one worker', async () => {
  const { call } = start();
  expect(await Promise.all([call('count', []), call('add', [2, 3]), call('count', [])])).toEqual([1, 5, 2]);
  expect('Worker' in globalThis).toBe(false);
});

test('an error keeps its class, message and code', async () => {
  const error = await start()
    .call('fail', [])
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(RangeError);
  expect(error).toMatchObject({ message: 'too far', code: 'EFAR' });
});

test('the time limit ends the worker, and the next call gets a new one', async () => {
  const { call } = start();
  await call('count', []);
  const [spin, count] = [call('spin', [], { timeLimit: 20 }), call('count', [])];
  await expect(spin).rejects.toMatchObject({ code: 'ETIMEDOUT' });
  expect(await count).toBe(1);
});

test('aborting ends a running call, but only drops a waiting one', async () => {
  const { call } = start();
  const [early, late] = [new AbortController(), new AbortController()];
  const [first, dropped] = [call('count', []), call('count', [], early)];
  early.abort(new Error('dropped'));
  await expect(dropped).rejects.toThrow('dropped');
  expect([await first, await call('count', [])]).toEqual([1, 2]);
  const spin = call('spin', [], late);
  late.abort(new Error('enough'));
  await expect(spin).rejects.toThrow('enough');
  expect(await call('count', [])).toBe(1);
});

test('a worker that dies, or is stopped, fails its call', async () => {
  const { call, stop } = start();
  await expect(call('exit', [])).rejects.toMatchObject({ code: 'EWORKER' });
  const spin = call('spin', []);
  stop();
  await expect(spin).rejects.toMatchObject({ name: 'AbortError' });
});

test('without its script a thread fails, or uses its fallback and warns that there is no time limit', async () => {
  const missing = new URL('missing.js', import.meta.url);
  const make = (options = {}) =>
    createThread<Pick<Functions, 'add'>>((Worker) => new Worker(missing, { type: 'module' }), options);
  await expect(make().call('add', [1, 2])).rejects.toThrow(/the worker failed: .*missing\.js/);
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  expect(await make({ fallback: async () => ({ add: (a: number, b: number) => a + b }) }).call('add', [1, 2])).toBe(3);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/missing\.js.*no time limit/s)]]);
});

test('Node waits for a call, but not for an idle thread', () => {
  const program = `
    import ${JSON.stringify(new URL('../../../test/source-workers.js', import.meta.url))};
    const { createThread } = await import('${source}');
    const thread = createThread((Worker) => new Worker(${JSON.stringify(script)}));
    console.log(await thread.call('add', [1, 2]) + '/' + await thread.call('add', [3, 4], { timeLimit: 1e6 }));`;
  const output = execFileSync(process.execPath, [...sourceFlags, '--input-type=module', '-e', program], {
    timeout: 50_000,
  });
  expect(String(output)).toBe('3/7\n');
});
