import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { driverOf, newPage, openEditor } from './editor.js';
import { makeHome, startServer, writeFiles } from './shoal-process.js';

const project = `name: Tides
openfiles: /old/tides/style.css:0:0:0:
openfiles: /old/tides/index.html:9:0:1:
bmarks: Ebb::/old/tides/index.html:5:<p>two:11:
editor_tab_width: 3
editor_indent_wspaces: 1
view_main_toolbar: 0
`;

test('a Bluefish project opens after a move, and a recent folder opens with the .editorconfig above it', async () => {
  const home = makeHome({ 't.bfproject': project, 'index.html': '<h1>\n<p>two', 'style.css': '' });
  const config = '[other/**]\nindent_style = space\nindent_size = 5';
  writeFiles(home.root, { '.editorconfig': config, 'other/a.txt': '' });
  await (await startServer(home, [join(home.root, 'other')])).stop();
  const [server, page] = await Promise.all([startServer(home, ['t.bfproject']), newPage()]);
  const editor = driverOf(page);
  await page.goto(server.url);
  await expect.poll(editor.tabs, { timeout: 20_000 }).toEqual(['index.html', 'style.css']);
  await page.getByLabel('Text of index.html').focus();
  await page.keyboard.insertText('!');
  await page.keyboard.press('Home');
  await page.keyboard.press('Tab');
  await expect.poll(editor.text).toBe('<h1>\n   <p>t!wo');
  await editor.button('Bookmarks').click();
  await page.getByRole('treeitem', { name: /Ebb/ }).waitFor();
  await editor.button('Files').click();

  // The toolbar is there, since it is not among the preferences that a folder may have.
  await editor.button('Preferences…').waitFor();
  await editor.menu('Edit', 'Project preferences…');
  expect(await editor.dialog('Project preferences').getByLabel('Tab width').inputValue()).toBe('3');
  expect(await editor.violations()).toEqual([]);
  await page.keyboard.press('Escape');

  await editor.menu('File', 'Open recent project…');
  const [window] = await Promise.all([page.context().waitForEvent('page'), editor.pick('other')]);
  await window.getByRole('treeitem', { name: 'a.txt' }).dblclick();
  await window.getByText('5 spaces').waitFor();
});

async function openPreview(options: Parameters<typeof openEditor>[0]) {
  const editor = await openEditor(options);
  const { page } = editor;
  await editor.button('Live preview').click();
  const frame = page.locator('.preview-stage iframe').contentFrame().locator('iframe').first().contentFrame();
  const labelled = (text: string) => page.locator('.preview-caption').getByText(text, { exact: true }).waitFor();
  return { ...editor, frame, labelled };
}

test('the preview names the page that a link leads to, goes back, shows Markdown, and has a phone’s width', async () => {
  const { frame, labelled, button, home } = await openPreview({
    files: {
      'public/index.html': '<a href="/sub/">Deeper</a>',
      'public/sub/index.html': '<a href="../read me.md#high-tide">Notes</a>',
      'public/read me.md': '---\ntitle: x\n---\n# High *tide*\n\n| a | b |\n|-|-|\n| `1` | 2 |',
    },
    open: ['public/index.html'],
    preferences: { 'site.root': 'public' },
  });
  await frame.getByText('Deeper').click();
  await labelled('public/sub/index.html');
  await frame.getByText('Notes').click();
  await frame.locator('h1#high-tide em').waitFor();
  await labelled('public/read me.md#high-tide');

  for (const [name, width] of [
    ['Tablet width', 768],
    ['Phone width', 375],
  ] as const) {
    await button(name).click();
    await expect.poll(() => frame.locator('body').evaluate(() => innerWidth)).toBe(width);
  }
  await button('Previous page').click();
  await frame.getByText('Notes').waitFor();
  writeFiles(home.site, { 'public/sub/index.html': 'Changed' });
  await button('Reload the page').click();
  await frame.getByText('Changed').waitFor();
  await labelled('public/sub/index.html');
});

test('PHP runs after a yes, for the preview alone, and gives way to the project’s own address', async ({ skip }) => {
  skip(spawnSync('php', ['--version']).status !== 0, 'php is not installed');
  const editor = await openPreview({
    files: {
      'a.php':
        '<form method="post" action="b.php"><input type="hidden" name="n" value="<?= 6 * 7 ?>"><button>Send</button>',
      'b.php': '<p>Got <?= $_POST["n"] ?></p>',
    },
    open: ['a.php'],
  });
  const { page, frame, labelled, button } = editor;
  await button('Run with PHP…').click();
  await button('Trust').click();
  await frame.getByText('Send').click();
  await frame.getByText('Got 42').waitFor();
  await labelled('b.php (as saved)');
  const php = await frame.locator('body').evaluate(() => location.href);
  expect((await fetch(php)).status).toBe(403);
  await button('Previous page').click();
  await frame.getByText('Send').waitFor();
  await page.getByLabel('Text of a.php').focus();
  await page.keyboard.insertText('<?= "Saved" . "!" ?>');
  await page.keyboard.press('ControlOrMeta+s');
  await frame.getByText('Saved!').waitFor();

  await editor.menu('Tools', 'Trusted folders…');
  await editor.dialog('Trusted folders').getByRole('checkbox').uncheck();
  await button('OK').click();
  await button('Run with PHP…').waitFor();
  await expect
    .poll(() =>
      fetch(php).then(
        () => 'running',
        () => 'ended',
      ),
    )
    .toBe('ended');

  const own = createServer(({ url }, response) => response.setHeader('content-type', 'text/html').end(`Own ${url}`));
  onTestFinished(() => own.close().closeAllConnections());
  await once(own.listen(0, '127.0.0.1'), 'listening');
  await editor.menu('Edit', 'Project preferences…');
  await page.getByLabel('Preview address').fill(`http://127.0.0.1:${(own.address() as AddressInfo).port}/tides`);
  await button('OK').click();
  await frame.getByText('Own /tides/a.php').waitFor();
});
