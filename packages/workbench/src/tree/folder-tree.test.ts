import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';
import { FolderTree } from './folder-tree.js';
import { TreeFilter } from './tree-filter.js';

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

test('rows are selected one by one and in ranges, and a folder stands for what is in it', async () => {
  const { tree } = await start();
  await tree.reveal('/project/z/deep/c.txt');
  tree.select('/project/b10.txt', 'range');
  tree.select('/project/b9.txt', 'toggle');
  tree.select('/project', 'cursor');
  expect(tree.selectedPaths).toEqual(['/project/z/deep/c.txt', '/project/b10.txt']);
  tree.collapse('/project/z');
  expect(tree.selectedPaths).toEqual(['/project/b10.txt']);
  await tree.reveal('/project/z/deep/c.txt');
  tree.selectAll();
  expect(tree.selectedPaths).toEqual(['/project/z', '/project/b9.txt', '/project/b10.txt']);
});

test('a hidden name shows only when it is asked for', async () => {
  const { tree, rows } = await start();
  tree.hide((name) => name.startsWith('b'));
  await tree.expand('/project');
  expect(rows()).toEqual(['project', ' z']);
  await tree.reveal('/project/b9.txt');
  expect(rows()).toEqual(['project', ' z', ' b9.txt']);
});

test('a filter looks into closed folders, follows the disk, and leaves the folds as they were', async () => {
  const { tree, rows, files } = await start();
  await tree.expand('/project');
  let note = '';
  const filter = new TreeFilter(
    tree,
    files,
    (said) => (note = said),
    (error) => expect.unreachable(String(error)),
  );
  await filter.set('C.T');
  expect(rows()).toEqual(['project', ' z', '  deep', '   c.txt']);
  await filter.set('dee');
  expect(rows()).toEqual(['project', ' z', '  deep']);
  await filter.set('b*1*.txt');
  await files.write('/project/b1.txt', new Uint8Array());
  await expect.poll(rows).toEqual(['project', ' b1.txt', ' b10.txt']);
  await filter.set('*.tx');
  expect([rows(), note]).toEqual([['project'], 'No name matches.']);
  filter.dispose();
  expect(rows()).toEqual(['project', ' z', ' b1.txt', ' b9.txt', ' b10.txt']);
});
