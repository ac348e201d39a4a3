import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';

const plugin = `
import { commands, definePlugin, defineService, Files, Host, statusItems } from '@shoal/core';
export default definePlugin({
  id: 'dogs',
  version: '1.0.0',
  inject: { edits: defineService('shoal.fileEdits'), host: Host, files: Files },
  activate({ contribute }, { edits, host, files }) {
    async function run() {
      const [folder] = host.folders;
      const changed = await Promise.all((await files.list(folder)).map(async ({ name }) => {
        const { text, version } = await edits.read(folder + '/' + name);
        const changes = [...text.matchAll(/cat/g)].map(({ index }) => ({ from: index, to: index + 3, insert: 'dog' }));
        return { path: folder + '/' + name, version, changes };
      }));
      await edits.apply({ title: 'Cats to dogs', files: changed });
    }
    contribute(commands, { id: 'dogs', title: 'Cats to dogs', run });
    contribute(statusItems, { id: 'dogs', title: 'Animals', text: () => 'dogs', command: 'dogs' });
  },
});
`;
const settings = { 'plugins/dogs.js': plugin };

test('an edit to many files is narrowed in its preview, made, and undone in one step', async () => {
  const files = { 'a.html': '<p>one cat</p>\n<p>two cats</p>', 'b.html': '<h1>cat</h1>', 'c.html': '<i>cat</i>' };
  const editor = await openEditor({ files, settings, open: ['a.html'] });
  await editor.button('Animals: dogs').click();
  const dialog = editor.dialog('Cats to dogs');
  await dialog.getByRole('checkbox', { name: /two/ }).uncheck();
  await dialog.getByRole('checkbox', { name: /^b\.html/ }).uncheck();
  expect(await editor.violations()).toEqual([]);
  await editor.button('Make 2 changes in 2 files').click();
  const contents = () => Object.keys(files).map(editor.read);
  await expect.poll(contents).toEqual(['<p>one dog</p>\n<p>two cats</p>', '<h1>cat</h1>', '<i>dog</i>']);
  await editor.page.locator('.notice').getByRole('button', { name: 'Undo' }).click();
  await expect.poll(contents).toEqual(Object.values(files));
  await expect.poll(editor.text).toBe(files['a.html']);
});

test('after a kill half-way through an edit, the next start offers to finish it', async () => {
  const names = Array.from({ length: 60 }, (_, index) => `${index}.txt`);
  // No write after the twentieth ever reaches the server.
  const stall = `const write = files.write.bind(files);
    let count = 0;
    files.write = (path, ...rest) => path.endsWith('.txt') && ++count > 20 ? new Promise(() => {}) : write(path, ...rest);
    const [folder]`;
  const first = await openEditor({
    files: Object.fromEntries(names.map((name) => [name, 'cat'])),
    settings: { 'plugins/dogs.js': plugin.replace('const [folder]', stall) },
  });
  await first.button('Animals: dogs').click();
  await first.button('Make 60 changes in 60 files').click();
  const dogs = () => names.filter((name) => first.read(name) === 'dog').length;
  await expect.poll(dogs).toBe(20);
  await first.page.close();

  const second = await openEditor({ home: first.home });
  await second.button('Finish it').click();
  await expect.poll(dogs).toBe(60);
  await expect.poll(() => readdirSync(join(first.home.settings, 'plugin-data/shoal.file-edits'))).toEqual([]);
});
