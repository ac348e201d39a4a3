import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';

test('a real file is opened, highlighted, edited and saved with Ctrl-S', async () => {
  const editor = await openEditor({ files: { 'run.sh': 'if true; then echo "hi"; fi\n' } });
  const { page } = editor;
  await page.getByRole('treeitem', { name: 'run.sh' }).dblclick();
  await expect.poll(() => editor.colourOf('"hi"')).toBe('rgb(22, 117, 60)');
  await page.keyboard.press('Control+End');
  await page.keyboard.type('# done');
  await expect.poll(() => editor.colourOf('# done')).toBe('rgb(95, 107, 122)');
  expect(await editor.tabs()).toEqual(['run.sh, not saved']);
  await page.keyboard.press('Control+s');
  await expect.poll(editor.tabs).toEqual(['run.sh']);
  expect(editor.read('run.sh')).toBe('if true; then echo "hi"; fi\n# done');
});

test('a new document is saved through the chooser, and closing asks about unsaved text', async () => {
  const editor = await openEditor({ files: { 'docs/old.txt': '' } });
  const { page } = editor;
  await page.keyboard.press('Alt+n');
  await page.keyboard.type('first');
  await page.keyboard.press('Control+s');
  await editor.dialog('Save as').getByRole('treeitem', { name: 'docs' }).dblclick();
  await editor.dialog('Save as').getByRole('treeitem', { name: 'old.txt' }).waitFor();
  await page.getByLabel('File name').fill('new.txt');
  await page.keyboard.press('Enter');
  await expect.poll(editor.tabs).toEqual(['new.txt']);

  await page.keyboard.type(' second');
  await page.keyboard.press('Alt+w');
  await editor.button('Cancel').click();
  expect(await editor.text()).toBe('first second');
  await page.keyboard.press('Alt+w');
  await editor.button('Don’t save').click();
  await expect.poll(editor.tabs).toEqual([]);
  expect(editor.read('docs/new.txt')).toBe('first');

  await editor.menu('File', 'Open recent', 'new.txt');
  await expect.poll(editor.text).toBe('first');
});

test('a failed save keeps the text and says why', async () => {
  const editor = await openEditor({ files: { 'a.txt': 'old' }, open: ['a.txt'] });
  chmodSync(join(editor.home.site, 'a.txt'), 0o444);
  await editor.page.keyboard.type('new ');
  await editor.page.keyboard.press('Control+s');
  await expect.poll(editor.notices).toEqual([expect.stringMatching(/a\.txt: the file is read-only/)]);
  expect([await editor.text(), editor.read('a.txt'), await editor.tabs()]).toEqual([
    'new old',
    'old',
    ['a.txt, not saved'],
  ]);
});

test('the file tree creates, renames, deletes with undo, and follows the disk', async () => {
  const editor = await openEditor();
  const { page, home } = editor;
  await editor.button('New file…').click();
  await page.keyboard.type('a.txt\n');
  await expect.poll(editor.tabs).toEqual(['a.txt']);

  await page.getByRole('treeitem', { name: 'a.txt' }).click({ button: 'right' });
  await editor.choose('Rename…');
  await page.keyboard.type('b.txt\n');
  await expect.poll(editor.tabs).toEqual(['b.txt']);
  expect(existsSync(join(home.site, 'b.txt'))).toBe(true);
  const renamed = 'Rename a.txt to b.txt: 1 move.';
  await expect.poll(editor.notices).toEqual([renamed]);

  const trash = join(home.root, '.local/share/Trash');
  for (const undo of [() => editor.button('Undo').last().click(), () => page.getByRole('tree').press('Control+z')]) {
    await page.getByRole('tree').press('Delete');
    await expect.poll(editor.notices).toEqual([renamed, expect.stringContaining('b.txt was moved to the trash.')]);
    expect([await editor.tabs(), existsSync(join(trash, 'files/b.txt'))]).toEqual([[], true]);
    await undo();
    await expect.poll(editor.tabs).toEqual(['b.txt']);
    await page.getByRole('treeitem', { name: 'b.txt', selected: true }).waitFor();
  }

  await page.keyboard.press('Alt+n');
  await expect.poll(editor.tabs).toHaveLength(2);
  const withUntitled = await editor.tabs();
  await page.getByRole('treeitem', { name: 'b.txt' }).click();
  await page.getByRole('tree').press('Delete');
  await page.getByText('b.txt was moved to the trash.').waitFor();
  await page.locator('[role=tree]:focus').waitFor();
  await page.keyboard.press('Control+z');
  await expect.poll(editor.tabs).toEqual(expect.arrayContaining(withUntitled));
  await page.getByRole('treeitem', { name: 'b.txt', selected: true }).waitFor();

  rmSync(trash, { recursive: true });
  writeFileSync(trash, 'A file in its place leaves no trash.');
  await page.getByRole('tree').press('Delete');
  await editor.dialog('Delete').getByRole('button', { name: 'Delete' }).click();
  await expect.poll(editor.tabs).toEqual(withUntitled.slice(1));
  writeFileSync(join(home.site, 'outside.txt'), '');
  await expect.poll(() => page.getByRole('treeitem').allTextContents()).toEqual(['site', 'outside.txt']);
});

test('a file with an odd name is saved as itself, is one document by two paths, and is followed when its folder moves', async () => {
  const editor = await openEditor({ files: { 'a/b.txt': 'other' } });
  const { page, home } = editor;
  const pathOf = (name: string) => Buffer.from(join(home.site, name), 'latin1');
  const name = 'a\\b "\n\xe9.txt';
  mkdirSync(pathOf('top/-sub'), { recursive: true });
  writeFileSync(pathOf(`top/-sub/${name}`), 'old');
  symlinkSync(pathOf(`top/-sub/${name}`), pathOf('link'));
  for (const row of ['top', '-sub', 'a\\b']) await page.getByRole('treeitem', { name: row }).click();
  await expect.poll(editor.text).toBe('old');
  await editor.content.pressSequentially('new ');
  await page.keyboard.press('Alt+n');
  await page.getByRole('treeitem', { name: 'link' }).click();
  await expect.poll(editor.text).toBe('new old');
  expect(await editor.tabs()).toHaveLength(2);

  renameSync(pathOf('top'), pathOf('a/moved'));
  await expect.poll(editor.notices).toEqual([expect.stringContaining('a/moved/-sub')]);
  await page.keyboard.press('Control+s');
  await expect.poll(() => readFileSync(pathOf(`a/moved/-sub/${name}`), 'utf8')).toBe('new old');
  expect([existsSync(pathOf('top')), editor.read('a/b.txt')]).toEqual([false, 'other']);
});

test('position, language, encoding and line ends are changed in the status bar', async () => {
  const editor = await openEditor({ files: { 'a.txt': 'é\n"b"\n' }, open: ['a.txt'] });
  const { page } = editor;
  await editor.button('Position: Ln 1, Col 1').click();
  await page.keyboard.type('2:2\n');
  await editor.button('Position: Ln 2, Col 2').waitFor();
  await page.getByRole('button', { name: /^Language/ }).click();
  await editor.pick('Shell');
  await expect.poll(() => editor.colourOf('"b"')).toBe('rgb(22, 117, 60)');
  await editor.button('Line ends: LF').click();
  await editor.pick('CRLF');
  await editor.button('Encoding: UTF-8').click();
  await editor.pick('1252');
  await editor.button('Convert').click();
  await page.keyboard.press('Control+s');
  await expect.poll(() => readFileSync(join(editor.home.site, 'a.txt'), 'latin1')).toBe('é\r\n"b"\r\n');
});
