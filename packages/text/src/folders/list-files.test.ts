import { expect, test } from 'vitest';
import { listFiles, walkFiles } from './list-files.js';

const tree = { '/s': ['a0', 'a/', 'z/', 'a.b', 'A'], '/s/a': ['y', 'x/'], '/s/a/x': ['1'], '/s/z': ['2'] };
const readerOf = (waitFor = (_folder: string): unknown => {}) => ({
  read: async () => new Uint8Array(),
  async list(folder: string) {
    await waitFor(folder);
    return tree[folder].map((name) => ({ name: name.replace('/', ''), kind: name.endsWith('/') ? 'folder' : 'file' }));
  },
});

test('files are listed in the order of their whole paths', async () => {
  expect(await listFiles(readerOf(), '/s')).toEqual(['/s/A', '/s/a.b', '/s/a/x/1', '/s/a/y', '/s/a0', '/s/z/2']);
});

test('a walk gives the files ahead of a slow folder without waiting for it', async () => {
  const found: string[] = [];
  let release!: (value?: unknown) => void;
  const slow = new Promise((resolve) => (release = resolve));
  for await (const paths of walkFiles(
    readerOf((folder) => folder === '/s/z' && slow),
    '/s',
  )) {
    found.push(...paths);
    if (found.includes('/s/a0')) release();
  }
  expect(found).toEqual(await listFiles(readerOf(), '/s'));
});
