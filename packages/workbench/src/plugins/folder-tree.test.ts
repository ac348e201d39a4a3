import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';
import { FolderTree } from './folder-tree.js';

async function start() {
  const files = { '/project/b10.txt': '', '/project/b9.txt': '', '/project/z/deep/c.txt': '' };
  const editor = await startTestEditor({ files });
  const tree = new FolderTree(editor.files, ['/project'], (error) => expect.unreachable(String(error)));
  onTestFinished(() => {
    tree.collapse('/project');
    return editor.dispose();
  });
  return { tree, files: editor.files, rows: () => tree.rows.map(({ depth, label }) => ' '.repeat(depth) + label) };
}

test('revealing a file opens the folders above it, with folders first and numbers in their order', async () => {
  const { tree, rows } = await start();
  await tree.reveal('/project/z/deep/c.txt');
  expect(rows()).toEqual(['project', ' z', '  deep', '   c.txt', ' b9.txt', ' b10.txt']);
  expect(tree.selected).toBe('/project/z/deep/c.txt');
});

test('an open folder follows the disk', async () => {
  const { tree, rows, files } = await start();
  await tree.reveal('/project/z/deep');
  await files.remove('/project/z');
  await files.write('/project/a.txt', new Uint8Array());
  await expect.poll(rows).toEqual(['project', ' a.txt', ' b9.txt', ' b10.txt']);
});
