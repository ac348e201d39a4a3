import { expect, test } from 'vitest';
import { openEditor, type EditorOptions } from './editor.js';

async function openSearch(options: EditorOptions) {
  const editor = await openEditor(options);
  const bar = editor.page.getByRole('search');
  await editor.content.focus();
  return {
    ...editor,
    bar,
    field: (name: string) => bar.getByLabel(name, { exact: true }),
    status: () => bar.getByRole('status').textContent(),
    marks: () => editor.content.locator('.find-match').allTextContents(),
  };
}

test('text is found, stepped through and replaced by keyboard', async () => {
  const editor = await openSearch({ files: { 'a.txt': 'cod Cod\r\nling cod\r\n' }, open: ['a.txt'] });
  const { page, bar, field, status, marks } = editor;
  await page.keyboard.press('Control+Shift+ArrowRight');
  await page.keyboard.press('Control+f');
  await expect.poll(marks).toEqual(['cod', 'Cod', 'cod']);
  await page.keyboard.press('Enter');
  await expect.poll(status).toBe('2 of 3 matches');
  await field('Case-sensitive').click();
  await expect.poll(status).toBe('2 matches');
  await page.keyboard.press('Escape');
  await bar.waitFor({ state: 'detached' });
  expect(await marks()).toEqual([]);
  await page.keyboard.press('Control+g');
  await page.getByText('Ln 2, Col 9').waitFor();

  await page.keyboard.press('Control+h');
  await field('Escape characters').click();
  await field('Replace with').fill('a\\nb');
  await page.keyboard.press('Enter');
  await expect.poll(editor.text).toBe('cod Cod\nling a\nb\n');
  await page.keyboard.press('Control+Enter');
  await expect.poll(status).toBe('Replaced 1 match');
  expect(await editor.violations()).toEqual([]);
  await page.keyboard.press('Control+s');
  await expect.poll(() => editor.read('a.txt')).toBe('a\r\nb Cod\r\nling a\r\nb\r\n');
});

test('a Perl replacement in all open files is previewed, and undone in one step', async () => {
  const files = { 'a.txt': '<b>one</b>', 'b.txt': '<b>two</b>\n<B>three</B>' };
  const editor = await openSearch({ files, open: ['a.txt', 'b.txt'] });
  const { page, field, status } = editor;
  await page.keyboard.press('Control+h');
  await field('Match as').selectOption('Perl pattern');
  await field('Search in').selectOption('All open files');
  await field('Find').fill('<b>(?<word>\\w++)</b>');
  await field('Replace with').fill('*\\u\\g<word>*');
  await editor.button('Preview…').click();
  const inserts = editor.dialog('Preview replacements').locator('ins');
  await expect.poll(() => inserts.allTextContents()).toEqual(['*One*', '*Two*', '*Three*']);
  expect(await editor.violations()).toEqual([]);
  expect(await editor.tabs()).toEqual(['a.txt', 'b.txt']);
  await editor.button('Replace 3 matches in 2 files').click();
  await expect.poll(status).toBe('Replaced 3 matches in 2 files');
  expect([await editor.text(), await editor.tabs()]).toEqual([
    '*Two*\n*Three*',
    ['a.txt, not saved', 'b.txt, not saved'],
  ]);

  await field('Find').fill('one|two');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Enter');
  await expect.poll(editor.text).toBe('*One*');
  expect(await field('Find').evaluate((input) => input.matches(':focus'))).toBe(true);
  await page.keyboard.press('Escape');
  await page.keyboard.press('Control+z');
  await expect.poll(editor.text).toBe(files['a.txt']);
});

test('a refused or runaway pattern leaves the window alive and the text untouched', async () => {
  const text = `${'a'.repeat(60)}!`;
  const editor = await openSearch({ files: { 'a.txt': text }, open: ['a.txt'] });
  const { page, bar, field, status } = editor;
  const problem = () => bar.getByRole('alert').textContent();
  await page.keyboard.press('Control+h');
  await field('Match as').selectOption('Perl pattern');
  await field('Find').fill('(a(?1))');
  await expect.poll(problem).toBe('Recursion (?1) is not supported (character 3 of the pattern)');
  await field('Find').fill('(a+)+$');
  await editor.button('Replace all').click();
  await expect.poll(problem).toMatch(/^The pattern took too long/);
  expect(await editor.text()).toBe(text);
  await field('Find').fill('a+');
  await expect.poll(status).toBe('1 match');
});
