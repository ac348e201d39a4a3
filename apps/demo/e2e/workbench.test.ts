import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';

test('menus, the palette and the parts of the window are worked by keyboard', async () => {
  const editor = await openEditor({ files: { 'a.txt': 'one' }, open: ['a.txt'] });
  const { keyboard } = editor.page;
  for (const key of ['F10', 'ArrowDown', 'ArrowRight']) {
    await keyboard.press(key);
    await editor.page.evaluate(() => new Promise(requestAnimationFrame));
  }
  await editor.page.getByRole('menu', { name: 'Edit' }).waitFor();
  await editor.page.getByRole('menuitem', { name: 'Lines', exact: true }).press('ArrowRight');
  await editor.page.getByRole('menuitem', { name: 'Shift right' }).press('Enter');
  await expect.poll(editor.text).toBe('\tone');
  await keyboard.press('Control+,');
  await keyboard.press('Control+.');
  await keyboard.press('Control+.');
  await expect.poll(editor.text).toBe('\t\tone');
  await editor.command('shift left');
  await expect.poll(editor.text).toBe('\tone');
  await keyboard.press('End');
  await keyboard.type('\ntwo');
  await expect.poll(editor.text).toBe('\tone\n\ttwo');

  const visited = new Set<string | null | undefined>();
  for (let press = 0; press < 12; press++) {
    await keyboard.press('F6');
    visited.add(
      await editor.page
        .locator(':focus')
        .last()
        .evaluate((element) => element.closest('[aria-label]:not(button)')?.ariaLabel),
    );
  }
  expect([...visited]).toEqual(
    expect.arrayContaining(['Main menu', 'Main toolbar', 'Files', 'a.txt, not saved', 'Text of a.txt', 'Status']),
  );
});

test('every menu of the bar has at most 20 items, and fits a window of 1024 by 700', async () => {
  const { page } = await openEditor({
    files: { 'a.html': '<p>One</p>' },
    open: ['a.html'],
    browser: { viewport: { width: 1024, height: 700 } },
  });
  const titles = await page.getByRole('menubar', { name: 'Main menu' }).getByRole('menuitem').allTextContents();
  expect(titles).toEqual(expect.arrayContaining(['Edit', 'View']));
  for (const name of titles) {
    await page.getByRole('menubar').getByRole('menuitem', { name, exact: true }).press('ArrowDown');
    const menu = page.getByRole('menu', { name, exact: true });
    expect(await menu.evaluate((element) => element.scrollHeight - element.clientHeight), name).toBe(0);
    expect(await menu.locator('[role^=menuitem]').count(), name).toBeLessThanOrEqual(20);
    await page.keyboard.press('Escape');
  }
});

test('the clipboard works from the toolbar and by keys', async () => {
  const editor = await openEditor({
    files: { 'a.txt': 'ab' },
    open: ['a.txt'],
    browser: { permissions: ['clipboard-read', 'clipboard-write'] },
  });
  await editor.page.keyboard.press('Control+a');
  await editor.button('Cut').click();
  await expect.poll(editor.text).toBe('');
  await editor.page.keyboard.press('Control+v');
  await editor.content.click({ button: 'right' });
  await editor.choose('Paste');
  await expect.poll(editor.text).toBe('abab');
});

test('preferences, keys and open tabs survive a restart', async () => {
  const first = await openEditor({ files: { 'a.txt': 'a', 'b.txt': 'b' }, open: ['a.txt', 'b.txt'] });
  await first.menu('Edit', 'Preferences…');
  const dialog = first.dialog('Preferences');
  await dialog.getByRole('tab', { name: 'Editor' }).click();
  await dialog.getByLabel('Tab width').fill('2');
  await dialog.getByLabel('Use spaces to indent, not tabs').check();
  await dialog.getByRole('tab', { name: 'Keys' }).click();
  await dialog.getByLabel('Filter commands').fill('shift right');
  await dialog.getByRole('treeitem', { name: 'Edit: Shift right' }).dblclick();
  await first.page.getByLabel('Key', { exact: true }).press('Control+s');
  await first.page.keyboard.press('Enter');
  await first.button('Take it over').click();
  await expect.poll(() => readFileSync(join(first.home.settings, 'preferences.json'), 'utf8')).toContain('Mod-s');
  await first.server.stop();

  const second = await openEditor({ home: first.home });
  await expect.poll(second.tabs).toEqual(['a.txt', 'b.txt']);
  await second.content.press('Control+.');
  await second.content.press('Control+s');
  await expect.poll(second.text).toBe('  b');
  expect(second.read('b.txt')).toBe('b');
});

test('a plugin is turned off and on again without a reload', async () => {
  const editor = await openEditor({ files: { 'a.sh': '"text"' }, open: ['a.sh'] });
  const green = 'rgb(22, 117, 60)';
  await expect.poll(() => editor.colourOf('"text"')).toBe(green);
  await editor.button('Plugins').click();
  const toggle = editor.page.getByRole('switch', { name: 'Languages', exact: true });
  await toggle.uncheck();
  await expect.poll(() => editor.colourOf('"text"')).not.toBe(green);
  await expect
    .poll(() => editor.page.getByRole('listitem', { name: 'Bluefish languages' }).textContent())
    .toMatch(/Skipped · 1\.\d+\.\d+.*which is turned off/);
  await toggle.check();
  await expect.poll(() => editor.colourOf('"text"')).toBe(green);
});

test('a file’s name stays text', async () => {
  const name = '<img src=x onerror="document.title=1">&amp;.txt';
  const editor = await openEditor({ files: { [name]: '' } });
  await editor.page.getByRole('treeitem', { name }).click();
  await expect.poll(editor.tabs).toEqual([name]);
  expect([await editor.page.title(), await editor.page.locator('img').count()]).toEqual([`${name} – Shoal`, 0]);
});
