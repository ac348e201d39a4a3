import 'fake-indexeddb/auto';
import { Files, Host } from '@shoal/core';
import { startEditor } from '@shoal/runtime';
import { expect, onTestFinished, test } from 'vitest';
import { browserHost, type BrowserHostOptions } from './index.js';

async function visit(options: BrowserHostOptions) {
  const [storage] = [browserHost(options)].flat();
  const kernel = await startEditor({ plugins: storage! });
  onTestFinished(() => kernel.dispose());
  return { host: await kernel.resolve(Host), files: await kernel.resolve(Files) };
}

test('of the files to open, those that the user has deleted are left out', async () => {
  const options = { name: 'tabs', files: { 'a.txt': 'é', 'b/c.txt': Uint8Array.of(0xff) }, open: ['a.txt', 'b/c.txt'] };
  const { host, files } = await visit(options);
  expect(host.initialFiles).toEqual(['/files/a.txt', '/files/b/c.txt']);
  expect([...(await files.read('/files/a.txt')), ...(await files.read('/files/b/c.txt'))]).toEqual([0xc3, 0xa9, 0xff]);
  await files.remove('/files/a.txt');
  expect((await visit(options)).host.initialFiles).toEqual(['/files/b/c.txt']);
});

test('editors with different names do not share their files', async () => {
  await visit({ name: 'one', files: { 'a.txt': '' } });
  expect(await (await visit({ name: 'two' })).files.list('/files')).toEqual([]);
});
