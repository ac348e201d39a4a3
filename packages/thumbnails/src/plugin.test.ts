import { Commands } from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';
import thumbnails from './plugin.js';

test('on a host without images, the commands are hidden', async () => {
  const { kernel, dispose } = await startTestEditor({ plugins: thumbnails });
  onTestFinished(dispose);
  expect((await kernel.resolve(Commands)).all.filter(({ id }) => id.startsWith('thumbnails.'))).toEqual([]);
});
