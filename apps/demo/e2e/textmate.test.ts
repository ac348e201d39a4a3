import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';
import { makeHome, runShoal, writeFiles } from './shoal-process.js';

test('a Vue file is highlighted, and a VS Code theme colours it and the window', async () => {
  const files = { 'Tank.vue': readFileSync('packages/highlight-textmate/test/samples/page.vue', 'utf8') };
  const theme = { name: 'Reef', tokenColors: [{ scope: 'keyword', settings: { foreground: '#ff8000' } }] };
  const settings = { 'themes/reef.json': JSON.stringify(theme) };
  const editor = await openEditor({ files, settings, open: ['Tank.vue'], browser: { colorScheme: 'light' } });
  const { page } = editor;
  await expect.poll(() => editor.colourOf('import')).toBe('rgb(122, 60, 194)');

  await editor.menu('View', 'Theme…');
  await page.keyboard.type('Nord');
  await expect.poll(() => editor.colourOf('import')).toBe('rgb(129, 161, 193)');
  await page.keyboard.press('Escape');

  await expect.poll(() => editor.colourOf('import')).toBe('rgb(122, 60, 194)');

  await editor.menu('View', 'Theme…');
  await page.keyboard.type('Reef');
  await page.keyboard.press('Enter');
  await expect.poll(() => editor.colourOf('import')).toBe('rgb(255, 128, 0)');

  // This folder lies where the server may not read.
  const download = join(editor.home.root, 'Downloads/tank');
  const contributes = {
    languages: [{ id: 'tank', extensions: ['.vue'] }],
    grammars: [{ language: 'tank', scopeName: 'source.tank', path: './syntaxes/tank.json' }],
  };
  writeFiles(download, {
    'package.json': JSON.stringify({ contributes }),
    'syntaxes/tank.json': JSON.stringify({ scopeName: 'source.tank', patterns: [{ match: 'mport', name: 'keyword' }] }),
  });
  await editor.menu('Document', 'Add language…');
  const chooser = page.waitForEvent('filechooser');
  await editor.button('An extension’s folder…').click();
  await (await chooser).setFiles(download);
  await expect.poll(editor.notices).toEqual(['Added the language tank.']);
  await expect.poll(() => editor.colourOf('mport')).toBe('rgb(255, 128, 0)');
});

test('the command line highlights with a shipped grammar and a shipped theme', async () => {
  const home = makeHome({ 'a.svelte': '<script>import a from "a";</script>' });
  expect(await runShoal(home, ['highlight', '--format=html', '--theme=nord', 'a.svelte'])).toEqual({
    stdout: expect.stringMatching(/#81a1c1[^>]*>import</i),
    stderr: '',
    status: 0,
  });
});
