import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';

const html = '<!-- A page -->\n<p class="a">Hello &amp; welcome</p>\n<script>let a = 1;</script>\n';

test('themes are previewed, chosen and overridden by the page, and the built-in ones pass axe', async () => {
  const editor = await openEditor({
    files: { 'a.html': html },
    open: ['a.html'],
    args: ['--plugin', resolve('examples/paper/paper.js')],
  });
  const { page } = editor;
  const styleOf = (selector: string, property: string) => () =>
    page.locator(selector).evaluate((element, name) => getComputedStyle(element).getPropertyValue(name), property);
  const background = styleOf('.centre', 'background-color');
  const keyword = () => editor.colourOf('let');

  async function expectAccessible(...dialogKeys: string[]) {
    await editor.menu('File');
    expect(await editor.violations()).toEqual([]);
    await page.keyboard.press('Escape');
    for (const key of dialogKeys) {
      await page.keyboard.press(key);
      await page.getByRole('dialog').waitFor();
      expect(await editor.violations()).toEqual([]);
      await page.keyboard.press('Escape');
    }
  }

  await expect.poll(keyword).toBe('rgb(122, 60, 194)');
  await editor.button('Plugins').click();
  await expectAccessible('F1', 'Control+o', 'Alt+p');
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect.poll(keyword).toBe('rgb(201, 164, 255)');
  await expectAccessible('F1', 'Control+o', 'Alt+p');

  await editor.menu('View', 'Theme…');
  await page.getByRole('combobox', { name: 'Theme' }).fill('paper');
  await expect.poll(background).toBe('rgb(251, 246, 234)');
  await expect.poll(keyword).toBe('rgb(143, 68, 18)');
  expect(await styleOf('.cm-line span:text-is("let")', 'font-weight')()).toBe('600');
  await page.keyboard.press('Escape');
  await expect.poll(background).toBe('rgb(23, 27, 33)');

  await editor.menu('View', 'Theme…');
  await editor.pick('high contrast');
  await expect.poll(background).toBe('rgb(0, 0, 0)');
  await expectAccessible();
  await page.evaluate(() => {
    document.body.style.setProperty('--shoal-background', 'rgb(1, 2, 3)');
    document.body.style.setProperty('--shoal-style-keyword', 'rgb(4, 5, 6)');
  });
  expect([await background(), await keyword()]).toEqual(['rgb(1, 2, 3)', 'rgb(4, 5, 6)']);
});

test('the Vim example edits, saves and closes, and leaves the keys that it declines to the editor', async () => {
  const editor = await openEditor({
    files: { 'a.txt': 'one\ntwo 1\n' },
    open: ['a.txt'],
    args: ['--plugin', resolve('examples/vim')],
  });
  const { page } = editor;
  const { keyboard } = page;
  await page.getByText('--NORMAL--').waitFor();
  await keyboard.type('dd');
  await keyboard.press('Control+a');
  await keyboard.type(':w\n');
  await expect.poll(() => editor.read('a.txt')).toBe('two 2\n');

  await keyboard.type('A!');
  await keyboard.press('Control+f');
  await page.getByRole('search').locator(':focus').waitFor();
  await keyboard.press('Escape');
  await editor.content.press('Escape');
  await keyboard.type(':wq\n');
  await expect.poll(editor.tabs).toEqual([]);
  expect(editor.read('a.txt')).toBe('two 2!\n');
});

test('on a Mac Option types, and an input method keeps its Enter and Escape from a dialog', async () => {
  const editor = await openEditor({ files: { 'a.txt': '' }, open: ['a.txt'] });
  const { page } = editor;
  await page.addInitScript(() => Object.defineProperty(navigator, 'platform', { value: 'MacIntel' }));
  await page.reload();
  await editor.content.click();
  const input = await page.context().newCDPSession(page);
  await input.send('Input.dispatchKeyEvent', { type: 'keyDown', modifiers: 1, code: 'KeyW', key: '∑', text: '∑' });
  await expect.poll(editor.text).toBe('∑');
  await page.keyboard.press('Meta+Alt+f');
  await page.getByRole('search').waitFor();
  await page.keyboard.press('Meta+Control+n');
  await expect.poll(editor.tabs).toEqual(['a.txt, not saved', 'Untitled 1']);

  await editor.button('New folder…').click();
  await editor.dialog('New folder').getByLabel('Name').fill('x');
  for (const key of ['Escape', 'Enter']) {
    await input.send('Input.imeSetComposition', { text: 'に', selectionStart: 1, selectionEnd: 1 });
    await page.keyboard.press(key);
  }
  await input.send('Input.insertText', { text: '日本' });
  await page.keyboard.press('Enter');
  await page.getByRole('treeitem', { name: 'x日本' }).waitFor();
});
