import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';
import { makeHome, runShoal, writeFiles } from './shoal-process.js';

async function openWithMenu(options: Parameters<typeof openEditor>[0]) {
  const editor = await openEditor(options);
  const dialog = editor.dialog('Custom menu editor');
  const field = (label: string) => dialog.getByLabel(label, { exact: true });
  const press = (name: string) => dialog.getByRole('group', { name: 'Entry' }).getByRole('button', { name }).click();
  return {
    ...editor,
    field,
    press,
    path: join(editor.home.settings, 'custom_menu'),
    bar: () => editor.page.getByRole('menubar', { name: 'Custom menus' }).getByRole('menuitem').allTextContents(),
    async fill(values: Record<string, string>, variable?: string) {
      for (const [label, value] of Object.entries(values)) await field(label).fill(value);
      if (variable === undefined) return;
      await dialog.getByRole('button', { name: 'Add a variable' }).click();
      await field('Variable, row 1').fill(variable);
    },
  };
}

test('entries made in the editor insert, wrap and replace', async () => {
  const editor = await openWithMenu({ files: { 'a.txt': '' }, open: ['a.txt'] });
  const { page, field, fill, press } = editor;
  expect([await editor.bar(), await page.getByRole('region', { name: 'HTML toolbar' }).count()]).toEqual([[], 0]);
  await editor.menu('Tools', 'Edit custom menu…');
  await fill({ 'Menu path': '/MySite/author' });
  await field('Before').click();
  for (const key of ['a', 'Tab', 'Escape', 'Tab', 'Tab']) await page.keyboard.press(key);
  expect([await field('Before').inputValue(), await field('After').inputValue()]).toEqual(['a\t', '']);
  await fill({ Before: 'written by me' });
  await press('Add');
  await fill({ 'Menu path': '/MySite/div', Before: '<div class="MyClass%0">', After: '</div>' }, 'Number');
  await press('Add');
  await press('New');
  await field('Type').selectOption('replace');
  await field('Matching').selectOption('posix');
  const pattern = { Search: '(<a href=")([^"]+)(")(>)([^>]+)(</a>)', Replace: '\\0\\1\\2 title=\\2%0 \\4\\2\\3\\4\\5' };
  await fill({ 'Menu path': '/Replace/Add title', ...pattern }, 'Title');
  await press('Add');
  expect(await editor.violations()).toEqual([]);
  await editor.button('Save').click();
  await expect.poll(editor.bar).toEqual(['Custom menu', 'Markup', 'MySite', 'Server', 'Replace']);

  async function answer(label: string, value: string): Promise<void> {
    await page.getByRole('dialog').getByLabel(label, { exact: true }).fill(value);
    await page.keyboard.press('Enter');
  }
  await editor.menu('MySite', 'author');
  await expect.poll(editor.text).toBe('written by me');
  await page.keyboard.press('Control+a');
  await editor.menu('MySite', 'div');
  await answer('Number', '1');
  await expect.poll(editor.text).toBe('<div class="MyClass1">written by me</div>');
  // Playwright's `fill` selects in the DOM, and a redraw before the editor has heard of that puts its own selection back.
  await editor.content.press('Control+a');
  await page.keyboard.insertText('<a href="p.html">Fork</a>');
  await editor.menu('Replace', 'Add title');
  await answer('Title', 'blah');
  await expect.poll(editor.text).toBe('<a href="p.html" title="blah Fork">Fork</a>');
  await page.keyboard.press('Control+z');
  await expect.poll(editor.text).toBe('<a href="p.html">Fork</a>');
});

test('Close discards; Apply, Delete and Save keep what was written meanwhile; Load new and Reset', async () => {
  const own = 'cmenu_insert: /B/two:2::0:\ncmenu_insert: /A/one:1::0:\n';
  const editor = await openWithMenu({ files: { 'a.txt': '' }, settings: { custom_menu: own } });
  const { page, fill, press } = editor;
  const select = (path: string) => page.getByRole('treeitem', { name: path }).click();
  const stored = () => existsSync(editor.path) && readFileSync(editor.path, 'utf8');

  await editor.menu('Custom menu', 'Edit custom menu…');
  await select('/A/one');
  await press('Add');
  await page.getByText('/A/one is already in the list.').waitFor();
  await press('Delete');
  await editor.button('Close').click();
  expect(stored()).toBe(own);

  await editor.menu('Custom menu', 'Edit custom menu…');
  await select('/B/two');
  await press('Delete');
  await select('/A/one');
  await fill({ Before: 'uno' });
  await press('Apply');
  writeFiles(editor.home.settings, { custom_menu: `${own}cmenu_insert: /C/hand:3::0:\n` });
  await fill({ After: '!' });
  await editor.button('Save').click();
  await editor.dialog('Keep the entry?').getByRole('button', { name: 'Apply' }).click();
  await expect.poll(stored).toBe('cmenu_insert: /A/one:uno:!:0:\ncmenu_insert: /C/hand:3::0:\n');

  await editor.menu('Custom menu', 'Load new');
  await expect.poll(editor.bar).toEqual(['Custom menu', 'A', 'C', 'Markup', 'Server', 'Replace']);
  await editor.menu('Custom menu', 'Reset…');
  await editor.button('Reset').click();
  await expect.poll(editor.bar).toEqual([]);
  await editor.menu('View', 'Custom menu bar');
  await expect.poll(editor.bar).toEqual(['Custom menu', 'Markup', 'Server', 'Replace']);
});

test('the command line knows a custom menu and a snippets file by their content', async () => {
  const home = makeHome({
    menu: 'cmenu_replace: /R/swap:(a)(b):\\\\1\\\\0:0:1:1:0:\ncmenu_insert: /short:\n',
    'set.xml': '<!-- <b> --><snippets>\n<leaf></snippets>',
    text: 'ab',
  });
  const run = await runShoal(home, ['snippet', '--from=menu', '--path=R', '--path=swap', 'text']);
  expect(run).toEqual({ stdout: 'ba', stderr: '', status: 0 });
  const check = await runShoal(home, ['check', 'menu', 'set.xml']);
  expect(check).toMatchObject({ stdout: expect.stringMatching(/^menu:2:1: .*\nset\.xml:2:17: .*\n$/), status: 1 });
});
