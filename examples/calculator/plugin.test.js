import assert from 'node:assert/strict';
import { test } from 'node:test';
import { definePlugin } from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import calculator, { functions } from './plugin.js';

const doubling = definePlugin({
  id: 'doubling',
  version: '1.0.0',
  activate: ({ contribute }) => void contribute(functions, { name: 'double', apply: (value) => 2 * value }),
});

await test('a function from another plugin works for as long as that plugin is on', async (t) => {
  const editor = await startTestEditor({
    plugins: [calculator, doubling],
    files: { '/project/a.calc': 'double(1 + 2 * 3)' },
  });
  t.after(editor.dispose);

  const document = await editor.documents.open('/project/a.calc');
  await editor.run('calculator.workOut');
  assert.equal(document.state.doc.toString(), 'double(1 + 2 * 3) # 14');

  await editor.kernel.setEnabled('doubling', false);
  await assert.rejects(editor.run('calculator.workOut'), /there is no function "double"/);
});
