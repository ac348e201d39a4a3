import { createEmitter, createKernel, fileDecorations, type FileDecorator, type Plugin } from '@shoal/core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { followFileMarks, type FileMarks } from './file-marks.js';

async function start(decorators: Record<string, FileDecorator>) {
  let marks!: FileMarks;
  const guests = Object.entries(decorators).map(([id, item]): Plugin => ({
    id,
    version: '1.0.0',
    activate: ({ contribute }) => void contribute(fileDecorations, item),
  }));
  const window: Plugin = {
    id: 'window',
    version: '1.0.0',
    activate: (context) => void (marks = followFileMarks(context)),
  };
  const kernel = createKernel({ plugins: [window, guests] });
  const blamed: string[] = [];
  kernel.onProblem(({ pluginId }) => blamed.push(pluginId));
  await kernel.start();
  onTestFinished(() => kernel.dispose());
  return { kernel, marks, blamed };
}

test('the badges and tooltips of all plugins are shown, in the colour of the lowest rank', async () => {
  const { marks } = await start({
    git: { decorate: (path) => (path === '/a' ? { badge: 'M', color: 'warning', tooltip: 'Modified' } : undefined) },
    lint: {
      rank: 1,
      decorate: (path) => (path === '/a' ? { badge: '1234', color: 'danger', tooltip: 'Faults' } : undefined),
    },
  });
  expect(marks.of('/a', 'file')).toEqual({ badge: '123 M', color: 'danger', tooltip: 'Faults, Modified' });
  expect(marks.of('/b', 'file')).toBeUndefined();
});

test('a plugin’s changes are followed for as long as it is on', async () => {
  const changes = createEmitter();
  const { marks, kernel } = await start({ git: { onChange: changes.subscribe, decorate: () => undefined } });
  const listener = vi.fn<() => void>();
  marks.onChange(listener);
  changes.emit();
  await kernel.setEnabled('git', false);
  expect(listener).toHaveBeenCalledTimes(2);
  changes.emit();
  expect(listener).toHaveBeenCalledTimes(2);
});

test('a plugin that throws, hangs or returns nonsense is named once, and the others’ marks stay', async () => {
  const { marks, blamed } = await start({
    deaf: { onChange: () => JSON.parse('{'), decorate: () => undefined },
    hangs: { decorate: () => new Promise(() => {}) as never },
    nonsense: { decorate: () => ({ badge: {} }) as never },
    sound: { decorate: () => ({ badge: 'M' }) },
    throws: { decorate: () => JSON.parse('{') },
  });
  expect(['/a', '/b'].map((path) => marks.of(path, 'file')?.badge)).toEqual(['M', 'M']);
  expect(blamed).toEqual(['deaf', 'hangs', 'nonsense', 'throws']);
});
