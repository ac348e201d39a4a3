import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';
import { makeHome, runShoal, writeFiles } from './shoal-process.js';

const library = `<snippets><branch title="Site">
<leaf type="insert" title="Bold" accelerator="&lt;Alt&gt;F9"><before>&lt;b></before><after>&lt;/b></after></leaf>
<leaf type="insert" title="Image" tooltip="A picture"><before>&lt;img src="%0"></before><param name="Source" is_file="1"/></leaf>
<leaf type="snr" title="Rename" matchtype="perl"><searchpat>\\bold(\\d)</searchpat><replacepat>%0\\1</replacepat><param name="Name"/></leaf>
<leaf type="snr" title="Runaway" matchtype="perl"><searchpat>(a+)+b</searchpat></leaf>
</branch><branch title="Spare"/></snippets>`;

type Editor = Awaited<ReturnType<typeof openEditor>>;

async function panelOf(editor: Editor) {
  await editor.page.getByRole('toolbar', { name: 'Side panels' }).getByRole('button', { name: 'Snippets' }).click();
  const tree = editor.page.getByRole('tree', { name: 'Snippets' });
  const row = (title: string) =>
    tree.getByRole('treeitem').filter({ has: editor.page.getByText(title, { exact: true }) });
  return {
    tree,
    row,
    titles: () => tree.locator('.label').allTextContents(),
    async menu(title: string, item: string) {
      await row(title).click({ button: 'right' });
      await editor.choose(item);
    },
  };
}

test('snippets run from the panel, the filter, the palette, the bar and their keys', async () => {
  const files = { 'pages/a.txt': '', 'images/x.png': '' };
  const editor = await openEditor({ files, open: ['pages/a.txt'], settings: { snippets: library } });
  const { page } = editor;
  const { row, titles } = await panelOf(editor);
  await row('Site').click();
  expect(await row('Bold').getAttribute('title')).toBe('<b>[cursor or selection]</b>\nAlt+F9');
  expect(await row('Image').getAttribute('title')).toBe('A picture');
  await row('Bold').dblclick();
  await expect.poll(editor.text).toBe('<b></b>');
  await page.keyboard.type('old1');
  await page.keyboard.press('Alt+F9');
  await expect.poll(editor.text).toBe('<b>old1<b></b></b>');
  await page.keyboard.press('Control+z');

  await page.getByLabel('Filter snippets').fill('picture');
  await expect.poll(titles).toEqual(['Site', 'Image']);
  await page.keyboard.press('Enter');
  await editor.button('Choose a file…').click();
  await page.getByLabel('File name').fill(join(editor.home.site, 'images/x.png'));
  await page.keyboard.press('Enter');
  await expect.poll(() => editor.dialog('Image').getByLabel('Source').inputValue()).toBe('../images/x.png');
  await editor.button('Insert').click();
  await expect.poll(editor.text).toBe('<b>old1<img src="../images/x.png"></b>');
  await page.keyboard.press('Control+z');

  await editor.command('Site › Rename');
  await page.getByLabel('Name', { exact: true }).fill('new');
  await page.keyboard.press('Enter');
  await expect.poll(editor.text).toBe('<b>new1</b>');

  await editor.button('Show as menu').click();
  await page.getByRole('menubar', { name: 'Snippets' }).getByRole('menuitem', { name: 'Site' }).click();
  await editor.choose('Bold');
  await expect.poll(editor.text).toBe('<b>new1<b></b></b>');
  expect(await editor.violations()).toEqual([]);
});

test('the library is edited from the context menu, by keyboard and by dragging', async () => {
  const browser = { colorScheme: 'dark', viewport: { width: 700, height: 800 } } as const;
  const settings = { snippets: library };
  const editor = await openEditor({ files: { 'a.txt': 'one two' }, open: ['a.txt'], settings, browser });
  const { page } = editor;
  const { row, titles, menu } = await panelOf(editor);
  const field = (label: string) => page.getByRole('dialog').getByLabel(label, { exact: true });
  const stored = () => readFileSync(join(editor.home.settings, 'snippets'), 'utf8');

  await menu('Spare', 'New snippet…');
  await field('Title').fill('Quote');
  await field('Before').fill('<q lang="%0">100%%');
  await editor.button('Add a parameter').click();
  await field('Name, row 1').fill('Language');
  await expect.poll(() => field('Preview').textContent()).toBe('<q lang="Language">100%cursor or selection');
  expect(await editor.violations()).toEqual([]);
  await editor.button('Save').click();

  await menu('Quote', 'New replace snippet…');
  await field('Title').fill('Swap');
  await field('Matching').selectOption('perl');
  await field('Search').fill('(\\w+) (\\w+');
  await editor.button('Save').click();
  await page.getByRole('alert').filter({ hasText: 'never closed' }).waitFor();
  await field('Search').fill('(\\w+) (\\w+)');
  await field('Replace').fill('\\2 \\1');
  await expect.poll(() => field('Preview').textContent(), { timeout: 20_000 }).toBe('Replaced 1 match\ntwo one');
  await editor.button('Save').click();

  await menu('Swap', 'Set accelerator…');
  await field('Key').press('Control+l');
  await editor.button('OK').click();
  await editor.dialog('The key is taken').getByText('Ctrl+L already runs “Edit: Go to line…”.').waitFor();
  await editor.button('Take it over').click();
  await row('Swap').getByText('Ctrl+L').waitFor();
  await page.keyboard.press('Control+l');
  await expect.poll(editor.text).toBe('two one');

  await row('Swap').click();
  await page.keyboard.press('Alt+ArrowUp');
  await expect.poll(titles).toEqual(['Site', 'Spare', 'Swap', 'Quote']);
  await page.keyboard.press('Delete');
  await expect.poll(titles).toEqual(['Site', 'Spare', 'Quote']);
  await page.locator('.notice').getByRole('button', { name: 'Undo' }).click();
  await expect.poll(titles).toEqual(['Site', 'Spare', 'Swap', 'Quote']);
  await row('Quote').click();
  await page.keyboard.press('Delete');
  await expect.poll(titles).toEqual(['Site', 'Spare', 'Swap']);
  await page.keyboard.press('Control+z');
  await expect.poll(titles).toEqual(['Site', 'Spare', 'Swap', 'Quote']);
  await row('Quote').dragTo(row('Site'));
  await expect.poll(titles).toEqual(['Site', 'Bold', 'Image', 'Rename', 'Runaway', 'Quote', 'Spare', 'Swap']);
  await menu('Bold', 'New top-level branch…');
  await field('Title').fill('Last');
  await page.keyboard.press('Enter');
  await expect.poll(stored).toMatch(/title="Quote".*title="Spare".*&lt;Control&gt;l.*title="Last"/s);
});

test('the snippets of Bluefish are offered, and a library broken by hand shows its fault', async () => {
  const home = makeHome({ 'a.txt': '' });
  writeFiles(home.root, { '.bluefish/snippets': library });
  const editor = await openEditor({ home });
  const { titles } = await panelOf(editor);
  await editor.button('Import snippets').click();
  await expect.poll(titles).toEqual(expect.arrayContaining(['Site', 'HTML']));
  expect(readFileSync(join(home.root, '.bluefish/snippets'), 'utf8')).toBe(library);

  writeFiles(home.settings, { snippets: '<snippets>\n<branch>\n</snippets>' });
  await editor.page.getByRole('status').filter({ hasText: 'snippets:3:11: ' }).first().waitFor();
  await editor.button('Open the file').click();
  await expect.poll(editor.tabs).toEqual(['snippets']);
});

const snippet = (title: string, ...rest: string[]) => [
  'snippet',
  '--from=lib',
  '--path=Site',
  '--path',
  title,
  ...rest,
];

test('shoal snippet prints exactly, and with --write changes only the matches, in each file that it can', async () => {
  const latin = (text: string) => Buffer.from(text, 'latin1');
  const home = makeHome({ lib: library, a: latin('é\r\nold1\nold2\r\n'), b: '\ufeffx\r\nyz', c: 'none' });
  const read = (name: string) => readFileSync(join(home.site, name));
  const modified = statSync(join(home.site, 'c')).mtimeMs;

  const printed = await runShoal(home, snippet('Bold', '--selection=3:4', 'b'));
  expect(printed).toMatchObject({ stdout: expect.stringMatching(/x\r\n<b>y<\/b>z$/), stderr: '', status: 0 });
  const written = await runShoal(home, snippet('Rename', '--arg=\\1', '--write', 'missing', 'a', 'c'));
  expect(written).toMatchObject({ stdout: '', status: 1 });
  expect(written.stderr).toMatch(/missing.*\n.*a: Replaced 2 matches\n.*c: No matches\n$/);
  expect(read('a')).toEqual(latin('é\r\n\\11\n\\12\r\n'));
  expect(statSync(join(home.site, 'c')).mtimeMs).toBe(modified);
});

test('shoal snippet says what is wrong with a call, and stops a pattern that runs away', async () => {
  const home = makeHome({ lib: library, a: 'a'.repeat(50) });
  const calls = [
    [snippet('Italic', 'a'), 1, '"Site" holds "Bold", "Image"'],
    [snippet('Rename', 'a'), 2, 'one --arg for each of "Name"; 0 given'],
    [snippet('Bold', '--selection=0:51', 'a'), 1, 'a: the selection reaches past the end'],
    [snippet('Runaway', '--write', 'a'), 1, 'took too long'],
  ] as const;
  for (const [args, status, message] of calls)
    expect(await runShoal(home, args)).toEqual({ stdout: '', stderr: expect.stringContaining(message), status });
  expect(readFileSync(join(home.site, 'a'), 'utf8')).toBe('a'.repeat(50));
});
