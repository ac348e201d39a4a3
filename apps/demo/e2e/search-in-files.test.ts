import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';
import { writeFiles } from './shoal-process.js';

const snippets = `<snippets><leaf type="snr" title="Shout" region="b" matchtype="perl" casesens="1" escapechars="0">
<searchpat>ling</searchpat><replacepat>\\U\\0</replacepat></leaf></snippets>`;

test('the Search panel finds unsaved text, is walked by keyboard, and replaces in its results', async () => {
  const files = { 'a.txt': 'one', 'fish/b.txt': 'a cod\nand cod', 'fish/c.txt': 'cod', 'd.txt': 'ling' };
  const editor = await openEditor({ files, settings: { snippets }, open: ['a.txt'] });
  const { page, home } = editor;
  writeFiles(home.root, { 'outside.txt': 'cod' });
  symlinkSync('../outside.txt', join(home.site, 'link.txt'));
  const panel = page.getByRole('region', { name: 'Search', exact: true });
  const status = () => panel.getByRole('status').textContent();

  await editor.content.click();
  await page.keyboard.type(' cod');
  await page.keyboard.press('Control+Shift+h');
  await panel.getByLabel('Find in files').fill('cod');
  await expect.poll(status).toBe('4 matches in 3 files');
  expect(await panel.locator('.label').allTextContents()).toEqual([
    'a.txt',
    'one cod',
    'b.txt',
    'a cod',
    'and cod',
    'c.txt',
    'cod',
  ]);
  expect(await editor.violations()).toEqual([]);

  for (const key of ['ArrowDown', 'End', 'Delete', 'Enter']) await page.keyboard.press(key);
  await page.getByLabel('Text of b.txt').and(page.locator(':focus')).waitFor();
  await page.keyboard.type('sprat');
  expect(await editor.text()).toBe('a cod\nand sprat');
  await expect.poll(status).toBe('2 matches in 2 files');

  await panel.getByLabel('Replace in files with').fill('ling');
  await page.keyboard.press('Enter');
  await editor.button('Make 2 changes in 2 files').click();
  await expect.poll(editor.text).toBe('a ling\nand sprat');
  await expect.poll(status).toBe('1 match');

  await editor.button('Files').click();
  await page.getByRole('treeitem', { name: 'fish', exact: true }).click({ button: 'right' });
  await editor.choose('Search in here…');
  await panel.getByLabel('Find in files').fill('ling');
  await page.keyboard.press('Enter');
  await panel.getByRole('treeitem', { name: 'a ling' }).waitFor();
  await editor.button('Run a saved replacement on the results…').click();
  await editor.pick('Shout');
  await editor.button('Make 1 change in 1 file').click();
  await expect.poll(editor.text).toBe('a LING\nand sprat');
  expect([editor.read('fish/c.txt'), editor.read('d.txt')]).toEqual(['cod', 'ling']);
});

test('a million hits are counted, and a pattern that never ends can be stopped', async () => {
  const many = Array.from({ length: 100 }, (_, index) => [`${index}.txt`, 'cod\n'.repeat(10_000)]);
  const editor = await openEditor({ files: { ...Object.fromEntries(many), 'a.txt': `${'a'.repeat(60)}!b` } });
  const panel = editor.page.getByRole('region', { name: 'Search', exact: true });
  const status = () => panel.getByRole('status').textContent();
  await editor.button('Search').click();
  await panel.getByLabel('Match as').selectOption('perl');
  await panel.getByLabel('Find in files').fill('(a+)+b');
  await editor.button('Stop the search').click();
  expect(await status()).toBe('Stopped. No matches so far');
  await panel.getByLabel('Find in files').fill('cod');
  await expect.poll(status).toBe('1,000,000 matches in 100 files');
  for (const key of ['ArrowDown', 'End', 'ArrowRight']) await editor.page.keyboard.press(key);
  await expect.poll(() => panel.getByRole('treeitem').last().textContent()).toMatch(/^cod/);
});
