import { expect, test } from 'vitest';
import { openEditor } from './editor.js';

const files = { 'a.js': 'if (a) {\n  if (b) {\n\n    one();\n  }\n}\ntwo();\n' };
const preferences = Object.fromEntries(
  ['whitespace', 'indentGuides', 'margin', 'wordCount'].map((name) => [`editing.${name}`, true]),
);

test('pairs close, characters are found by name, bookmarks outlive a reload, and Help has the manual', async () => {
  const editor = await openEditor({ files, preferences, open: ['a.js'] });
  const { page } = editor;
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await expect.poll(() => page.locator('.cm-indent-guides').count()).toBe(4);
  await editor.content.focus();
  await press('Control+End', '{', 'Enter', '"', 'Control+k', 'u');
  await editor.dialog('Character map').getByRole('combobox').fill('euro sign');
  await press('Enter');
  await expect.poll(editor.text).toBe(`${files['a.js']}{\n  "€"\n}`);

  await press('Control+s', 'Control+f');
  await page.getByRole('search').getByRole('textbox').first().fill('();');
  await editor.menu('Document', 'Bookmarks', 'Bookmark all matches');
  await expect.poll(() => page.locator('.cm-bookmark').count()).toBe(2);
  await expect.poll(() => editor.read('../.config/shoal/state.json')).toContain('two();');
  await page.reload();
  await editor.button('Bookmarks').click();
  await page.getByRole('treeitem', { name: /two/ }).click();
  await page.getByText('Ln 7, Col 1').waitFor();

  await editor.menu('Help', 'Manual');
  await editor.dialog('Manual').getByRole('link', { name: 'third-party plugin' }).click();
  await page.getByRole('heading', { name: 'Write a plugin' }).waitFor();
  expect(await editor.violations()).toEqual([]);
  await press('Escape');
  await editor.menu('Help', 'About Shoal');
  await editor
    .dialog('About Shoal')
    .getByText(/@codemirror\/view 6\S+ \(MIT\)/)
    .waitFor();
});
