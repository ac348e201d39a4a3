import { statusItems } from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';
import { outlinePlugin } from './outline-plugin.js';

test.each([
  [500_000, undefined],
  [500_001, 'No breadcrumbs'],
  [5_000_001, 'No outline'],
])('for a text of %i characters the status bar says %s', async (length, expected) => {
  const editor = await startTestEditor({ plugins: [outlinePlugin] });
  onTestFinished(editor.dispose);
  editor.documents.create({ text: 'x'.repeat(length) });
  const item = editor.kernel.contributions(statusItems).items.find(({ id }) => id === 'outline.limit')!;
  expect(item.text()).toBe(expected);
});
