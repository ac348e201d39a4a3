import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';

const files = {
  'index.html': '<a href="docs/a.html#end">a</a>\r\n<img src="gone.png">',
  'docs/a.html': '<a href="../index.html">home</a>\n\n<p id="end">',
};

test('links are underlined, followed, mended by a rename in the tree, and named before a delete', async () => {
  const editor = await openEditor({ files, open: ['index.html'] });
  const { page } = editor;
  await expect.poll(() => page.locator('.cm-lintRange').allTextContents()).toEqual(['gone.png']);
  // Another program makes the missing file.
  writeFileSync(join(editor.home.site, 'gone.png'), '');
  await expect.poll(() => page.locator('.cm-lintRange').count()).toBe(0);
  await editor.content.getByText('docs/a.html').click({ modifiers: ['Control'] });
  await page.getByLabel('Text of a.html').waitFor();
  await page.getByText(/^Ln 3,/).waitFor();

  const folder = (name: string) => page.getByRole('treeitem', { name });
  await folder('docs').click({ button: 'right' });
  await editor.choose('Rename…');
  await page.getByLabel('Name', { exact: true }).fill('my guide');
  await page.keyboard.press('Enter');
  await editor.button('Make 1 move and 1 change in 1 file').click();
  await expect.poll(() => editor.read('index.html')).toBe(files['index.html'].replace('docs', 'my%20guide'));

  await folder('my guide').click({ button: 'right' });
  await editor.choose('Delete');
  await editor.dialog('Delete').getByText('my guide is linked to from index.html.').waitFor();
  await editor.button('Cancel').click();
  expect(editor.read('my guide/a.html')).toBe(files['docs/a.html']);
});
