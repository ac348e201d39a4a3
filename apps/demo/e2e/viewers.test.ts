import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';

const examples = (...names: string[]) => names.flatMap((name) => ['--plugin', resolve(`examples/${name}/${name}.js`)]);

test('an image opens as a picture, an SVG runs no script, and a plugin’s tab is restored unsaved', async () => {
  const create = { width: 40, height: 30, channels: 3, background: 'teal' } as const;
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="9"><script>top.ran = true</script></svg>';
  const editor = await openEditor({
    files: { 'a.png': await sharp({ create }).png().toBuffer(), 'b.svg': svg, 'c.todo': '[ ] Milk\n' },
    args: examples('checklist'),
  });
  const { page } = editor;
  const row = (name: string) => page.getByRole('treeitem', { name });
  await row('a.png').dblclick();
  await page.getByText('40 × 30 pixels').waitFor();
  await editor.button('Zoom in (+)').click();
  await expect.poll(async () => (await page.getByAltText('a.png').boundingBox())?.width).toBe(60);
  await page.getByRole('tree').press('F2');
  await page.keyboard.type('d.png\n');
  await expect.poll(editor.tabs).toEqual(['d.png']);

  await row('b.svg').click({ button: 'right' });
  await editor.choose('Open with…');
  await editor.pick('Picture');
  await page.getByText('8 × 9 pixels').waitFor();
  expect(await page.evaluate('window.ran')).toBeUndefined();

  await row('c.todo').click();
  await page.getByLabel('Milk').check();
  await expect.poll(() => editor.read('../.config/shoal/state.json')).toContain('[x] Milk');
  page.once('dialog', (question) => void question.accept());
  await page.reload();
  await page.getByRole('checkbox', { name: 'Milk', checked: true }).waitFor();
  expect(await editor.tabs()).toEqual(['d.png', 'b.svg', 'c.todo, not saved']);
  await page.keyboard.press('Control+s');
  await expect.poll(() => editor.read('c.todo')).toBe('[x] Milk\n');
});

test('a file that changed on disk is compared and merged, and plugins mark files and compare tabs', async () => {
  const editor = await openEditor({
    files: { 'a.txt': 'one\ntwo\nthree\nfour\n', 'b.txt': 'one\n' },
    open: ['b.txt', 'a.txt'],
    args: examples('unsaved', 'compare-tabs'),
  });
  const { page } = editor;
  await page.keyboard.type('my ');
  await expect.poll(() => page.getByRole('tree').locator('.file-badge').allTextContents()).toEqual(['1']);
  expect(await page.getByRole('tab', { name: 'a.txt' }).getAttribute('data-color')).toBe('warning');

  writeFileSync(join(editor.home.site, 'a.txt'), 'one\ntwo\nthree\ntheir four\n');
  await editor.button('Compare').click();
  await page.getByText('2 differences').waitFor();
  await page.getByLabel('In the editor').press('Control+End');
  // Unlike Up, this does not depend on the lines having been laid out yet.
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('Alt+Enter');
  await page.getByText('1 difference').waitFor();
  await page.keyboard.press('Alt+w');
  await expect.poll(editor.text).toBe('my one\ntwo\nthree\ntheir four\n');

  await page.keyboard.press('Control+k');
  await page.keyboard.press('Control+d');
  await editor.pick('b.txt');
  await expect.poll(editor.tabs).toContain('b.txt ↔ a.txt');
  await expect.poll(() => page.locator('.breadcrumbs').textContent()).toBe('b.txt ↔ a.txt');
});
