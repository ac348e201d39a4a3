import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';

const program = fileURLToPath(new URL('../../../node_modules/.bin/pyright-langserver', import.meta.url));

test('pyright starts on a yes, explains, completes and renames in the window, and does not outlive a killed Shoal', async () => {
  const documentation = 'Adds tax. <img src=x onerror=alert(1)> See [more](https://example.com/).';
  const mark = `--mark=${crypto.randomUUID()}`;
  const row = {
    isOn: true,
    title: 'Pyright',
    extensions: '.py',
    command: `"${program}" --stdio ${mark}`,
    settings: '',
  };
  const editor = await openEditor({
    files: {
      'shop.py': `def gross(net: int, rate: float):\r\n    """${documentation}"""\r\n    return net * rate\r\n`,
      'main.py': 'import shop\n\nprint(shop.gross(1, 2), lost)\n',
    },
    preferences: { 'languageServers.list': [row] },
    open: ['main.py'],
  });
  const { page } = editor;
  const { keyboard } = page;
  const isRunning = () => execFileSync('ps', ['-Ao', 'args'], { encoding: 'utf8' }).includes(mark);
  await editor.button('Language server: Start Pyright…').click();
  await editor.dialog('Trust this folder?').waitFor();
  expect(isRunning()).toBe(false);
  await editor.button('Trust').click();
  await editor.button('Language server: Pyright: ready').waitFor();

  await page.locator('.editor').getByText('lost', { exact: true }).waitFor();
  await editor.content.press('Control+End');
  await keyboard.type('shop.gr');
  await page.locator('.cm-completionInfo').getByRole('link', { name: 'more' }).waitFor();
  expect(await page.locator('.cm-documentation img').count()).toBe(0);
  // CodeMirror ignores the keys of a list in its first 75 ms, so that a fast typist is not caught by it.
  await page.waitForTimeout(100);
  await keyboard.press('Tab');
  await keyboard.type('(1, ');
  await page.locator('.cm-signature pre strong', { hasText: 'rate: float' }).waitFor();
  await keyboard.type('2)');
  await page.locator('.cm-signature').waitFor({ state: 'detached' });

  for (let step = 0; step < 8; step++) await keyboard.press('ArrowLeft');
  await keyboard.press('Control+k');
  await keyboard.press('i');
  await page.locator('.cm-tooltip-hover pre', { hasText: 'def gross' }).waitFor();
  await keyboard.press('Escape');
  await page.locator('.cm-tooltip-hover').waitFor({ state: 'detached' });
  await keyboard.press('Shift+F12');
  await page.getByRole('tree', { name: 'References' }).getByText('def gross(net: int').waitFor();

  await editor.content.press('F2');
  await page.getByLabel('New name').fill('total');
  await keyboard.press('Enter');
  await editor.dialog('Rename gross to total').waitFor();
  await page.getByRole('button', { name: /^Make 3 changes/ }).click();
  await expect.poll(editor.text).toBe('import shop\n\nprint(shop.total(1, 2), lost)\nshop.total(1, 2)');
  await expect.poll(() => editor.read('shop.py')).toMatch(/^def total\(.*\r\n/);
  await editor.menu('Tools', 'Language server', 'Show the log');
  await page.getByRole('log').getByText('Pyright language server').waitFor();

  expect(isRunning()).toBe(true);
  await editor.server.stop('SIGKILL');
  await expect.poll(isRunning).toBe(false);
});
