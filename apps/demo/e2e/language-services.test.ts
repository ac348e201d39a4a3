import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';
import { makeHome, runShoal } from './shoal-process.js';

test('a page is completed from the service and its site, explained, checked, coloured and formatted', async () => {
  const head = '<link rel="stylesheet" href="main.css">\n<nav style="color: #ff0000"></nav></b>\n';
  const { page, content, text, read } = await openEditor({
    files: { 'index.html': head, 'main.css': '.harbour {}', 'images/cod.png': '' },
    open: ['index.html'],
    preferences: { 'editing.formatOnSave': true },
  });
  await content.locator('.cm-problem-error', { hasText: '</b>' }).waitFor();
  await content.getByText('nav', { exact: true }).first().hover();
  await page.locator('.cm-tooltip-hover', { hasText: 'navigation links' }).waitFor();

  await content.press('Control+End');
  async function take(typed: string, label: string) {
    await page.keyboard.type(typed);
    const option = page.getByRole('option').filter({ has: page.getByText(label, { exact: true }) });
    await option.click();
  }
  await take('<im', 'img');
  await take(' sr', 'src');
  await take('', 'images/');
  await take('', 'cod.png');
  await take('"   class="har', 'harbour');
  await page.keyboard.type('">');
  await page.keyboard.press('Control+s');
  await expect.poll(() => read('index.html')).toContain('\n<img src="images/cod.png" class="harbour">\n');

  // This comes last, because the browser's picker keeps the keyboard.
  await content.locator('.cm-swatch').click();
  await page.getByLabel('Colour', { exact: true }).fill('#0000ff');
  await expect.poll(text).toContain('color: #0000ff');
});

test('the status bar says when a file is too large for completion', async () => {
  const { page } = await openEditor({ files: { 'big.json': `[${'"fish",\n'.repeat(260_000)}1]` }, open: ['big.json'] });
  await expect.poll(() => page.getByText('Large file: no completion, hover or swatches').count()).toBe(1);
});

test('shoal check prints the faults of pages, style sheets and JSON', async () => {
  const home = makeHome({
    'a.html': '\ufeff<p id=a>\r\n<b id=a>',
    'b.php': '<?php if ($a) { ?><div><?php } ?>',
    'c.css': 'a { colr: red }',
    'd.json': '[1 2]',
  });
  expect(await runShoal(home, ['check', 'a.html', 'b.php', 'c.css', 'd.json'])).toEqual({
    status: 1,
    stderr: '',
    stdout: [
      'a.html:2:1: <b> has no end tag',
      'a.html:2:7: The id "a" is repeated from line 1',
      "c.css:1:5: warning: Unknown property: 'colr'",
      'd.json:1:4: Expected comma\n',
    ].join('\n'),
  });
});

test('shoal format keeps the encoding and the line ends, and goes on past files that it cannot format', async () => {
  const latin1 = (text: string) => Buffer.from(`<meta charset="iso-8859-1">\r\n${text}\r\n`, 'latin1');
  const home = makeHome({ 'a.json': '{\n"a" 1}', 'b.txt': 'b', 'c.html': latin1('<ul><li>Förde</li></ul>') });
  expect(await runShoal(home, ['format', '--write', 'a.json', 'b.txt', 'c.html'])).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/a\.json:2:5: Colon expected\n.*b\.txt: there is no formatter/),
  });
  expect(readFileSync(join(home.site, 'c.html'))).toEqual(latin1('<ul>\r\n\t<li>Förde</li>\r\n</ul>'));
});
