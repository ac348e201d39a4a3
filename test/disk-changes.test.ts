import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { definePlugin, Documents, Notifications, Workbench } from '@shoal/core';
import { nodeHost } from '@shoal/host-node';
import { startEditor } from '@shoal/runtime';
import { expect, onTestFinished, test } from 'vitest';
import { makeHome } from '../apps/demo/e2e/shoal-process.js';
import { diskChangesPlugin } from '../packages/documents/src/plugin/disk-changes-plugin.js';
import { documentsPlugin } from '../packages/documents/src/plugin/documents-plugin.js';

const patiently = { timeout: 10_000 };

/** Real files with two open documents, in an editor whose window is only a list of the notices that are showing. */
async function start() {
  const { site, settings } = makeHome({ 'top/sub/a.txt': 'a', 'top/sub/b.txt': 'b', 'other/c.txt': 'c' });
  const showing = new Set<{ message: string }>();
  function tell(message: string): () => void {
    const notice = { message: message.replaceAll(site, '') };
    showing.add(notice);
    return () => void showing.delete(notice);
  }
  const window = definePlugin({
    id: 'window',
    version: '1.0.0',
    provides: [Notifications, Workbench],
    activate({ provide }) {
      provide(Notifications, {
        info: tell,
        warn: tell,
        error: tell,
        progress: () => Promise.reject(new Error('unused')),
      });
      provide(Workbench, {} as Workbench);
    },
  });
  const plugins = [nodeHost({ settingsFolder: settings }), window, documentsPlugin, diskChangesPlugin];
  const kernel = await startEditor({ plugins });
  onTestFinished(() => kernel.dispose());
  const documents = await kernel.resolve(Documents);
  const at = (path: string) => join(site, path);
  const [a, b] = [await documents.open(at('top/sub/a.txt')), await documents.open(at('top/sub/b.txt'))];
  return { documents, a, b, at, notices: () => [...showing].map(({ message }) => message).toSorted() };
}

test('open files follow a folder above them with one notice, and are watched and saved at the new place', async () => {
  const { documents, a, b, at, notices } = await start();
  a.insert('my ');
  renameSync(at('top'), at('other/moved'));
  const paths = [at('other/moved/sub/a.txt'), at('other/moved/sub/b.txt')] as const;
  await expect.poll(() => [a.path, b.path], patiently).toEqual(paths);
  expect(notices()).toEqual(['/top/sub was moved to /other/moved/sub. Its open files have followed.']);
  expect([a.modified, b.modified]).toEqual([true, false]);

  await documents.save(a);
  expect(readFileSync(paths[0], 'utf8')).toBe('my a');
  writeFileSync(paths[1], 'changed');
  await expect.poll(() => b.state.doc.toString(), patiently).toBe('changed');
});

test('a copy is not taken for a deleted folder, and closing a document takes its warning away', async () => {
  const { documents, a, b, at, notices } = await start();
  cpSync(at('top'), at('copy'), { recursive: true, preserveTimestamps: true });
  rmSync(at('top'), { recursive: true });
  const warning = (name: string) => expect.stringContaining(`${name} was deleted`);
  await expect.poll(notices, patiently).toEqual([warning('a.txt'), warning('b.txt')]);
  expect([a.path, a.modified]).toEqual([at('top/sub/a.txt'), true]);
  documents.close(b);
  await expect.poll(notices).toEqual([warning('a.txt')]);
});
