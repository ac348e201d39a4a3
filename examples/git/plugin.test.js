import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileDecorations } from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import nodeSide from './node.js';
import git from './plugin.js';

await test('a changed file gets a badge once the user trusts the folder', async (t) => {
  const editor = await startTestEditor({
    plugins: git,
    files: { '/project/.git/HEAD': '', '/project/a.html': '' },
    nodeSides: { 'shoal-example-git': nodeSide },
    programs: { git: ({ args, print }) => print(args.includes('status') ? ' M a.html\0' : '\n') },
  });
  t.after(editor.dispose);
  editor.answer('Trust');

  const [decorator] = editor.kernel.contributions(fileDecorations).items;
  assert.equal(decorator.decorate('/project/a.html', 'file'), undefined);
  await new Promise((resolve) => decorator.onChange(resolve));
  assert.equal(decorator.decorate('/project/a.html', 'file').badge, 'M');
});
