import 'fake-indexeddb/auto';
import { expect, onTestFinished, test, vi } from 'vitest';
import { BrowserFiles } from './browser-files.js';
import { asFileError } from './file-errors.js';
import { StoredVolume } from './stored-volume.js';

const bytes = (text: string) => new TextEncoder().encode(text);

async function open(name: string = crypto.randomUUID(), first: Record<string, string> = {}) {
  const firstFiles = new Map(Object.entries(first).map(([path, text]) => [path, bytes(text)]));
  const files = new BrowserFiles(name, await StoredVolume.open(name, '/files', firstFiles));
  onTestFinished(() => files.close());
  const read = async (path: string, length?: number) => new TextDecoder().decode(await files.read(path, { length }));
  return { name, files, read };
}

test('the first files are written on the first visit only', async () => {
  const first = await open(undefined, { '/files/a': 'one', '/files/b': 'two' });
  await first.files.remove('/files/b');
  const { files, read } = await open(first.name, { '/files/a': 'other', '/files/b': 'two' });
  expect([await files.list('/files'), await read('/files/a', 2)]).toEqual([[{ name: 'a', kind: 'file' }], 'on']);
});

test('of two windows that expect the same version, the second is refused', async () => {
  const first = await open(undefined, { '/files/a': 'old' });
  const second = await open(first.name);
  const { version } = (await first.files.stat('/files/a'))!;
  const writes = [first, second].map(({ files }, index) =>
    files.write('/files/a', bytes(`${index}`), { expect: version }),
  );
  const outcomes = await Promise.all(
    writes.map((write) =>
      write.then(
        () => 'done',
        ({ code }) => code,
      ),
    ),
  );
  expect([outcomes, await second.read('/files/a')]).toEqual([['done', 'ECHANGED'], '0']);
});

test('a folder is renamed and deleted whole, without the names that only begin like it', async () => {
  const names = { '/files/a/b/c\\"\n\udce9': 'deep', '/files/a0': '', '/files/a.txt': '' };
  const { files, read } = await open(undefined, names);
  await files.rename('/files/a', '/files/new/z');
  expect(await read('/files/new/z/b/c\\"\n\udce9')).toBe('deep');
  await files.remove('/files/new');
  expect([await files.stat('/files/new/z/b'), (await files.list('/files')).map(({ name }) => name)]).toEqual([
    undefined,
    ['a.txt', 'a0'],
  ]);
});

test.each<[string, string, (files: BrowserFiles) => Promise<unknown>]>([
  ['ECHANGED', 'write /files/f: another program', (files) => files.write('/files/f', bytes(''), { expect: null })],
  ['EISDIR', 'write /files/d: it is a folder', (files) => files.write('/files/d', bytes(''))],
  ['ENOTDIR', 'write /files/f/x: a part of the path', (files) => files.write('/files/f/x', bytes(''))],
  ['EISDIR', 'read /files/d: it is a folder', (files) => files.read('/files/d')],
  ['ENOENT', 'read /files/x: there is no such file', (files) => files.read('/files/x')],
  ['ENOENT', 'list /files/x: there is no such file', (files) => files.list('/files/x')],
  ['EEXIST', 'rename /files/d: the name is taken', (files) => files.rename('/files/d', '/files/f')],
  ['EINVAL', 'rename /files/d: a folder cannot go inside', (files) => files.rename('/files/d', '/files/d/x')],
  ['ENOTDIR', 'rename /files/d: a part of the path', (files) => files.rename('/files/d', '/files/f/x')],
])('%s is "Cannot %s…", and changes nothing', async (code, message, work) => {
  const { files, read } = await open(undefined, { '/files/f': 'one', '/files/d/e': 'two' });
  await expect(work(files)).rejects.toMatchObject({ code, message: expect.stringContaining(`Cannot ${message}`) });
  expect([await read('/files/f'), await read('/files/d/e')]).toEqual(['one', 'two']);
});

test('a watcher hears when another window moves a folder above its file, and not of other files', async () => {
  const first = await open(undefined, { '/files/a/b/c': '' });
  const second = await open(first.name);
  const [moved, other] = [vi.fn(), vi.fn()];
  second.files.watch('/files/a/b/c', moved);
  second.files.watch('/files/ab', other);
  await first.files.rename('/files/a', '/files/z');
  await expect.poll(() => moved).toHaveBeenCalled();
  expect(other).not.toHaveBeenCalled();
});

test('a full storage is told as a full disk is', () => {
  expect(asFileError(new DOMException('', 'QuotaExceededError'))).toMatchObject({ code: 'ENOSPC' });
});
