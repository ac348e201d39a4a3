import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';

const plugins = (...names: string[]) => names.flatMap((name) => ['--plugin', resolve(`examples/${name}/${name}.js`)]);
const png = (width: number, height: number) =>
  sharp({ create: { width, height, channels: 4, background: '#0b62c480' } })
    .png()
    .toBuffer();

test('images and a plugin’s viewer open in tabs, which come back unsaved after a reload', async () => {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30" onload="top.hasRun = true"/>';
  const files = { 'a.png': await png(2000, 1000), 'b.svg': svg, 'bad.gif': 'no', 'c.todo': '[ ] Milk\n[x] Tea\n' };
  const editor = await openEditor({ files, args: plugins('checklist') });
  const { page } = editor;
  const open = (name: string) => page.getByRole('treeitem', { name }).click();

  await open('a.png');
  await page.getByText('2000 × 1000 pixels').waitFor();
  await page.keyboard.press('1');
  await page.keyboard.press('+');
  await expect.poll(async () => (await page.getByAltText('a.png').boundingBox())?.width).toBe(3000);
  writeFileSync(join(editor.home.site, 'a.png'), await png(300, 200));
  await page.getByText('300 × 200 pixels').waitFor();
  await page.screenshot({ path: '/tmp/points-image.png' });
  expect(await editor.violations()).toEqual([]);

  await open('bad.gif');
  await page.getByText(/bad\.gif is damaged/).waitFor();
  await page.keyboard.press('Alt+w');
  await open('b.svg');
  await expect.poll(editor.text).toBe(svg);
  await editor.command('Open with');
  await page.getByRole('option', { name: 'Picture' }).click();
  await page.getByText('40 × 30 pixels').waitFor();
  expect(await page.getByAltText('b.svg').getAttribute('src')).toMatch(/^data:/);
  expect(await page.evaluate('window.hasRun')).toBeUndefined();

  await open('c.todo');
  await page.getByLabel('Milk').check();
  await expect.poll(() => readFileSync(join(editor.home.settings, 'state.json'), 'utf8')).toContain('[x] Milk');
  page.on('dialog', (dialog) => void dialog.accept());
  await page.reload();
  await expect.poll(editor.tabs).toEqual(['a.png', 'b.svg', 'b.svg', 'c.todo, not saved']);
  await page.getByRole('checkbox', { name: 'Milk', checked: true }).press('Control+s');
  await expect.poll(editor.tabs).toContain('c.todo');
  expect(editor.read('c.todo')).toBe('[x] Milk\n[x] Tea\n');
});

test('a file changed on disk is compared with the text, which is edited there, and a plugin compares two tabs', async () => {
  const lines = (first: string, last: string) => `${first}\n${'let same = 0;\n'.repeat(20)}${last}\n`;
  const files = { 'a.js': lines('// one', '// two'), 'b.js': lines('// one', '// other') };
  const editor = await openEditor({ files, open: ['b.js', 'a.js'], args: plugins('compare-tabs', 'unsaved') });
  const { page } = editor;
  await page.keyboard.type('mine ');
  await page.getByRole('treeitem', { name: 'a.js' }).and(page.getByTitle('Not saved')).waitFor();
  expect(await page.locator('.tree .file-badge').allTextContents()).toEqual(['1']);
  expect(await page.getByRole('tab', { name: 'a.js' }).getAttribute('data-color')).toBe('warning');

  writeFileSync(join(editor.home.site, 'a.js'), lines('// one', '// theirs'));
  await editor.button('Compare').click();
  await page.getByText('2 differences').waitFor();
  await page.screenshot({ path: '/tmp/points-compare.png' });
  expect(await editor.violations()).toEqual([]);
  await editor.button('Keep mine').click();
  await editor.button('Next difference (Alt+Down)').click();
  await page.keyboard.press('Alt+Enter');
  await page.getByText('1 difference').waitFor();
  await page.keyboard.press('Control+z');
  await page.getByText('2 differences').waitFor();
  await page.keyboard.press('Control+Shift+z');
  await page.keyboard.press('Control+s');
  await editor.button('Overwrite').click();
  await page.getByText('No differences').waitFor();
  expect(editor.read('a.js')).toBe(lines('mine // one', '// theirs'));

  await page.keyboard.press('Alt+w');
  await editor.content.press('Control+k');
  await page.getByText('Ctrl+K was pressed').waitFor();
  await page.keyboard.press('Control+d');
  await editor.pick('b.js');
  await page.getByText('2 differences').waitFor();
  expect(await editor.tabs()).toEqual(['b.js', 'a.js', 'b.js ↔ a.js']);
});
