import { definePlugin, fileCheckers, type Contributions, type FileChecker } from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findFaults } from './checkers.js';

test('a checker that takes half a minute is still heard', async () => {
  const fault = { path: 'a.css', line: 1, column: 1, message: 'no', severity: 'error' } as const;
  let list!: Contributions<FileChecker>;
  const slow = definePlugin({
    id: 'slow',
    version: '1.0.0',
    activate({ contribute, contributions }) {
      list = contributions(fileCheckers);
      contribute(fileCheckers, {
        claims: () => true,
        check: () => new Promise((resolve) => setTimeout(() => resolve([fault]), 30_000)),
      });
    },
  });
  onTestFinished((await startTestEditor({ plugins: [slow] })).dispose);
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const found = findFaults({ path: 'a.css', text: '' }, list.items, list);
  await vi.advanceTimersByTimeAsync(30_000);
  expect(await found).toEqual({ faults: [fault], isComplete: true });
});
