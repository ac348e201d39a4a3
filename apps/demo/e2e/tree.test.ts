import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';

const png = readFileSync(new URL('../../../docs/screenshot.png', import.meta.url));
const size = `width="${png.readUInt32BE(16)}" height="${png.readUInt32BE(20)}"`;

test('the keyboard selects, moves, copies, deletes, filters, hides and finds files', async () => {
  const files = { 'a.txt': 'a', 'b.txt': 'b', 'c.txt': 'c', 'c.txt~': '', '.dot': '', 'to/deep/far.txt': '1\n2' };
  const editor = await openEditor({ files });
  const { page } = editor;
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const rows = () => page.locator('.tree-row .label').allTextContents();
  const selected = () => page.locator('.tree-row[aria-selected=true] .label').allTextContents();
  await page.getByRole('treeitem', { name: 'a.txt' }).waitFor();
  await editor.command('Hide dot files');
  await editor.command('Hide backups');
  await expect.poll(rows).toEqual(['site', 'to', 'a.txt', 'b.txt', 'c.txt']);

  await page.getByRole('tree').focus();
  await press('a', 'Control+ArrowDown', 'Control+ArrowDown', 'Space');
  await expect.poll(selected).toEqual(['a.txt', 'c.txt']);
  await press('Control+x', 'Home', 'ArrowDown', 'Control+v');
  await expect.poll(rows).toEqual(['site', 'to', 'deep', 'a.txt', 'c.txt', 'b.txt']);
  await press('Control+d');
  await expect.poll(selected).toEqual(['a-copy.txt', 'c-copy.txt']);
  expect(editor.read('to/c-copy.txt')).toBe('c');
  await press('Shift+ArrowDown', 'Delete');
  await expect.poll(rows).toEqual(['site', 'to', 'deep', 'c-copy.txt', 'c.txt', 'b.txt']);
  await press('Control+z');
  await expect.poll(selected).toEqual(['a-copy.txt', 'a.txt']);

  await press('/');
  await page.locator('.panel-filter:focus').fill('far');
  await expect.poll(rows).toEqual(['site', 'to', 'deep', 'far.txt']);
  expect(await editor.violations()).toEqual([]);
  await press('Escape');
  await expect.poll(rows).toContain('b.txt');

  await press('Control+p');
  await editor.pick('tdfar:2');
  await page.getByText(/^Ln 2,/).waitFor();
  expect(await editor.tabs()).toEqual(['far.txt']);
});

test('files are dragged into folders and pages, dropped from the desktop, and pasted', async () => {
  const files = { 'index.html': '', 'logo.png': png, 'site.css': '', 'assets/old.txt': '' };
  const browser = { permissions: ['clipboard-read', 'clipboard-write'] };
  const editor = await openEditor({ files, open: ['index.html'], browser });
  const { page, home } = editor;
  const row = (name: string) => page.getByRole('treeitem', { name });
  await row('logo.png').click({ modifiers: ['Control'] });
  await row('site.css').click({ modifiers: ['Shift'] });
  await row('site.css').dragTo(row('assets'));
  await expect.poll(() => readdirSync(join(home.site, 'assets'))).toEqual(['logo.png', 'old.txt', 'site.css']);
  await row('old.txt').waitFor();
  await page.getByRole('treeitem', { name: 'logo.png', selected: true, level: 3 }).dragTo(editor.content);
  const dropped = `<img src="assets/logo.png" ${size} alt="">\n<link rel="stylesheet" href="assets/site.css">`;
  await expect.poll(editor.text).toBe(dropped);

  await page.evaluate(async (encoded) => {
    const bytes = Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0));
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': new Blob([bytes], { type: 'image/png' }) })]);
  }, png.toString('base64'));
  writeFileSync(join(home.site, 'image.png'), 'taken');
  await page.keyboard.press('Control+v');
  await expect.poll(editor.text).toBe(`${dropped}<img src="image-2.png" ${size} alt="">`);

  const outside = join(home.root, 'photos');
  mkdirSync(join(outside, 'May'), { recursive: true });
  writeFileSync(join(outside, 'May/list.txt'), 'from the desktop');
  const { x, y } = (await row('old.txt').boundingBox())!;
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [outside], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', { type, x: x + 50, y: y + 10, data });
  await row('photos').waitFor();
  await expect.poll(() => editor.read('assets/photos/May/list.txt')).toBe('from the desktop');
});
