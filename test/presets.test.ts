import { keyBindings } from '@shoal/core';
import code from '@shoal/presets/code';
import text from '@shoal/presets/text';
import web from '@shoal/presets/web';
import { startTestEditor } from '@shoal/testing';
import { normalizeKey } from '@shoal/ui';
import { expect, onTestFinished, test } from 'vitest';

test.each(Object.entries({ text, code, web }))('the %s preset needs nothing but a host', async (_, preset) => {
  const editor = await startTestEditor({ plugins: preset });
  onTestFinished(editor.dispose);
  expect(editor.messages).toEqual([]);
});

test('no two commands of the web preset have the same key', async () => {
  const editor = await startTestEditor({ plugins: web });
  onTestFinished(editor.dispose);
  const bindings = editor.kernel.contributions(keyBindings).items;
  const keys = bindings.map(({ key }) => normalizeKey(key));
  expect(keys.length).toBeGreaterThan(50);
  expect(bindings.filter((_, index) => keys.indexOf(keys[index]!) !== keys.lastIndexOf(keys[index]!))).toEqual([]);
});
