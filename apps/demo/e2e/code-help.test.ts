import { expect, test } from 'vitest';
import { openEditor } from './editor.js';

test('Emmet, the partner tag, the outline and the list of completions work by keyboard', async () => {
  const files = { 'a.html': '<h1>Tides</h1>\n<h2>High</h2>\n', 'b.js': 'function absolute() {}\n' };
  const editor = await openEditor({ files, open: ['b.js', 'a.html'] });
  const { page, content } = editor;
  const { keyboard } = page;
  const crumbs = () => page.locator('.breadcrumbs > *').allTextContents();
  /** CodeMirror ignores the keys of a list in its first 75 ms, so that a fast typist is not caught by it. */
  const settle = () => page.waitForTimeout(100);

  await content.click();
  await keyboard.press('Control+End');
  await editor.loaded();
  await keyboard.type('ul#times>li*2');
  await page.locator('.cm-completionInfo', { hasText: '<ul id="times">' }).waitFor();
  await keyboard.press('Tab');
  await keyboard.type('six');
  await keyboard.press('Tab');
  await keyboard.type('seven');
  expect(await editor.text()).toMatch(/<ul id="times">\n\s+<li>six<\/li>\n\s+<li>seven<\/li>\n<\/ul>$/);
  await expect.poll(crumbs).toEqual(['a.html', 'Tides', 'High', '#times']);

  await keyboard.press('Control+Shift+o');
  await editor.pick('High');
  await expect.poll(crumbs).toEqual(['a.html', 'Tides', 'High']);
  for (const key of ['ArrowRight', 'ArrowRight', 'Delete', '3']) await keyboard.press(key);
  expect(await editor.text()).toContain('<h3>High</h3>');
  await editor.menu('View', 'Panels', 'Outline');
  await page.getByRole('tree', { name: 'Symbols' }).getByText('Tides').click();
  await expect.poll(crumbs).toEqual(['a.html', 'Tides']);

  await page.getByRole('tab', { name: 'b.js' }).click();
  await content.click();
  await keyboard.press('Control+End');
  await keyboard.type('let x = a');
  await page.getByRole('option', { name: 'absolute', exact: true }).waitFor();
  await settle();
  await keyboard.press('Enter');
  await keyboard.type('abso');
  await page.locator('.cm-tooltip-autocomplete:not(.cm-tabOnly, .cm-tooltip-autocomplete-disabled)').waitFor();
  await settle();
  await keyboard.press('Enter');
  expect(await editor.text()).toMatch(/let x = a\n\s*absolute$/);
});

test('a problem is underlined, explained, listed and shown in the tree', async () => {
  const files = {
    'a.bflang2': '<bflang name="A" version="2.0">\n<definition><context><elemnt/></context></definition>\n</bflang>\n',
  };
  const editor = await openEditor({ files, open: ['a.bflang2'] });
  const { page, content } = editor;
  await content.locator('.cm-lintRange').first().waitFor();
  await page.getByRole('treeitem', { name: 'a.bflang2' }).locator('.file-badge').waitFor();
  await content.click();
  await page.keyboard.press('Control+Shift+m');
  const list = page.getByRole('tree', { name: 'Problems' });
  await expect.poll(() => list.evaluate((tree) => tree.matches(':focus'))).toBe(true);
  await list.getByText('unknown element <elemnt>').click();
  await page.locator('.cm-problems', { hasText: 'unknown element <elemnt>' }).waitFor();
  expect(await page.evaluate('getSelection().toString()')).toBe('<elemnt');
  expect(await editor.violations()).toEqual([]);
});
