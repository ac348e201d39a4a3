import { expect, test } from 'vitest';
import { createKernel, defineExtensionPoint, type Problem } from '../index.js';

const hooks = defineExtensionPoint<any>('test.hooks', { run: 'function' });

async function start(...items: unknown[]) {
  const kernel = createKernel({
    plugins: { id: 'guest', version: '1.0.0', activate: ({ contribute }) => void contribute(hooks, ...items) },
  });
  const problems: Problem[] = [];
  kernel.onProblem((problem) => problems.push(problem));
  await kernel.start();
  const list = kernel.contributions(hooks);
  return { kernel, list, hook: list.items[0], said: () => problems.map((each) => `${each.pluginId}: ${each.message}`) };
}

test('an item that lacks a member is reported and left out', async () => {
  const { list, said } = await start({}, { run: 5 }, { run() {} });
  expect(list.items).toHaveLength(1);
  expect(said()).toEqual(Array(2).fill('guest: An item for "test.hooks" of "guest" failed: "run" must be a function'));
});

test('a contribution that throws each time is named once', async () => {
  const { list, hook, said } = await start({ run: () => JSON.parse('{') });
  expect([list.call(hook, hook.run), list.call(hook, hook.run)]).toEqual([undefined, undefined]);
  expect(said()).toEqual([expect.stringMatching(/^guest: "guest" failed: .*JSON/)]);
});

test('a result that makes no sense is refused', async () => {
  const { list, hook, said } = await start({ run: () => 5 });
  expect(list.call(hook, hook.run)).toBe(5);
  expect(await list.callAsync(hook, hook.run, { what: 'A hook', accepts: Array.isArray })).toBeUndefined();
  expect(said()).toEqual(['guest: A hook of "guest" failed: its result makes no sense']);
});

test('a contribution that never settles is waited for until the time limit, or until it is gone', async () => {
  const { kernel, list, hook, said } = await start({ run: () => new Promise(() => {}) });
  await list.callAsync(hook, hook.run, { timeLimit: 1 });
  const waiting = list.callAsync(hook, hook.run, { timeLimit: 1e9 });
  await kernel.setEnabled('guest', false);
  await waiting;
  expect(said()).toEqual(['guest: "guest" failed: it took longer than 1 ms']);
});
