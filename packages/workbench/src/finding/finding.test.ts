import type { Files } from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { FileFinder, FileIndex } from './file-finder.js';
import { goToFilePlugin } from './go-to-file-plugin.js';
import { matchPaths } from './match-paths.js';

test('a whole name comes first, then beginnings, parts, folders and scattered letters', () => {
  const best = ['very/deep/os.html', 'ossl.html', 'cos.html', 'posix/a.html', 'opts.html', 'o/s.html'];
  const paths = [...best, 'so.html'].reverse();
  expect(matchPaths(paths, 'OS', 10).map((index) => paths[index])).toEqual(best);
});

test('the beginnings of a folder and of a name beat letters that are scattered in a name', () => {
  expect(matchPaths(['library/urllib.robots.html', 'library/os.html'], 'libos', 2)).toEqual([1, 0]);
});

test('a path is found if it has the letters in order, and a limit only cuts the list off', () => {
  const text = (maxLength: number) => fc.string({ unit: fc.constantFrom('a', 'b', 'c', '/', '.'), maxLength });
  const property = fc.property(fc.array(text(8)), text(3), (paths, query) => {
    const pattern = new RegExp(
      query
        .split('')
        .map((letter) => `[${letter}]`)
        .join('.*'),
    );
    const all = matchPaths(paths, query, Infinity);
    expect(new Set(all)).toEqual(new Set([...paths.keys()].filter((index) => pattern.test(paths[index]!))));
    expect(matchPaths(paths, query, 2)).toEqual(all.slice(0, 2));
  });
  fc.assert(property, { seed: 1 });
});

const files = {
  '/project/.gitignore': 'out',
  '/project/out/page.js': '',
  '/project/src/page.ts': '',
  '/project/cafe\u0301.txt': '',
};

test('ignored files are offered if no other fits, and a new file is found at once', async () => {
  const editor = await startTestEditor({ files });
  onTestFinished(editor.dispose);
  const index = new FileIndex(editor.files, ['/project'], (error) => expect.unreachable(String(error)));
  const finder = new FileFinder(index, ['/project']);
  const find = async (query: string) => (await finder.find(query, [])).map(({ detail, title }) => `${detail} ${title}`);
  expect([await find('page'), await find('pagejs'), await find('project')]).toEqual([
    ['src page.ts'],
    ['out page.js'],
    [],
  ]);
  expect(await finder.find('caf\u00e9:3:2', [])).toMatchObject([{ detail: '', place: { line: 3, column: 2 } }]);
  await editor.files.write('/project/new.txt', new Uint8Array());
  index.refresh();
  expect(await find('new')).toEqual([' new.txt']);
});

test('what has been found is offered while a slow folder is still being read', async () => {
  const editor = await startTestEditor({ files: { '/project/a.txt': '', '/project/slow/a.txt': '' } });
  onTestFinished(editor.dispose);
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  async function list(folder: string) {
    if (folder.endsWith('slow')) await released;
    return editor.files.list(folder);
  }
  const slowFiles = Object.create(editor.files, { list: { value: list } }) as Files;
  const index = new FileIndex(slowFiles, ['/project'], (error) => expect.unreachable(String(error)));
  const change = () => new Promise((resolve) => index.changes.subscribe(resolve));
  const all = () => index.find(({ files }) => [...files]);
  index.refresh();
  await change();
  expect(await all()).toEqual(['/project/a.txt']);
  release();
  await change();
  expect(await all()).toEqual(['/project/a.txt', '/project/slow/a.txt']);
});

test('Go to file opens what is picked', async () => {
  const editor = await startTestEditor({ plugins: [goToFilePlugin], files });
  onTestFinished(editor.dispose);
  editor.answer('page.ts');
  await editor.run('workbench.goToFile');
  expect(editor.documents.active?.path).toBe('/project/src/page.ts');
});
