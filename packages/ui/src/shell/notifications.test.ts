import { expect, onTestFinished, test, vi } from 'vitest';
import { NotificationList } from './notifications.js';

function start() {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const list = new NotificationList(() => {});
  return { list, shown: () => list.notices.map(({ message }) => message).join('') };
}

test('only plain information fades', () => {
  const { list, shown } = start();
  list.info('a');
  list.info('b', { title: 'Undo', run() {} });
  list.error('c');
  vi.runAllTimers();
  expect(shown()).toBe('bc');
});

test('a repeated message shows once, and the oldest make room, but never a running task', async () => {
  const { list, shown } = start();
  await list.progress('P', async ({ signal }) => {
    for (const message of 'abcdefgc') list.warn(message);
    expect(shown()).toBe('Pbdefgc');
    list.clear();
    list.notices[0]!.actions[0]!.run();
    expect([shown(), signal.aborted]).toEqual(['P', true]);
  });
  expect(shown()).toBe('');
});
