import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';
import { writeFiles } from './shoal-process.js';

type Editor = Awaited<ReturnType<typeof openEditor>>;

function panelOf({ page }: Editor) {
  const tree = page.getByRole('tree', { name: 'References' });
  return {
    search: page.getByLabel('Search the references'),
    info: page.getByRole('region', { name: 'Info pane' }),
    selected: tree.getByRole('treeitem', { selected: true }),
    row: (name: string) => tree.getByRole('treeitem', { name, exact: true }).first(),
  };
}

test('a PHP call and an HTML tag are inserted through Dialog, and a key looks up a word', async () => {
  const editor = await openEditor({ files: { 'a.php': '' }, open: ['a.php'] });
  const { page } = editor;
  const { search, info, selected, row } = panelOf(editor);
  await editor.button('Reference').click();
  await search.fill('str_replace');
  await expect.poll(() => info.textContent()).toContain('Replaces all occurrences');
  expect(await editor.violations()).toEqual([]);
  await selected.click({ button: 'right' });
  await editor.choose('Dialog');
  await page.getByLabel('search (mixed)').fill("'a'");
  await page.getByLabel('replace (mixed)').fill("'b'");
  await page.getByLabel('subject (mixed)').fill('$text');
  await page.keyboard.press('Enter');
  await expect.poll(editor.text).toBe("str_replace('a', 'b', $text)");

  await page.keyboard.press('Control+a');
  await search.fill('');
  await row('PHP').click();
  await row('HTML').click();
  await row('Forms').click();
  await row('button').click({ button: 'right' });
  await editor.choose('Dialog');
  const dialog = editor.dialog('Insert button');
  await dialog.getByLabel('disabled', { exact: true }).check();
  await dialog.getByLabel('title', { exact: true }).fill('Say "hi"');
  await editor.button('Insert').click();
  await expect
    .poll(editor.text)
    .toBe(`<button disabled title="Say &quot;hi&quot;">str_replace('a', 'b', $text)</button>`);

  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Shift+F1');
  await expect.poll(() => selected.textContent()).toBe('str_replace');
});

test("the user's libraries load beside a broken one, their text stays text, and the options work", async () => {
  const markup = '<img src=x onerror="document.title=1"><b>bold</b>';
  const library = (name: string) => `<ref name="${name}"><group name="Gear"><description>For anglers</description>
    <function name="cast"><description><![CDATA[${markup}]]></description><param name="rod">Any rod</param>
    <insert>cast();</insert><info title="Care">Mind the hook</info></function></group></ref>`;
  const editor = await openEditor({
    files: { 'a.txt': '' },
    settings: { 'references/fish.xml.gz': gzipSync(library('Fish')), 'references/broken.xml': '<ref>\n<tag>\n</ref>' },
    open: ['a.txt'],
  });
  const { info, row } = panelOf(editor);
  async function option(...titles: string[]) {
    await row('Gear').click({ button: 'right' });
    await editor.choose('Options', ...titles);
  }
  await editor.button('Reference').click();
  await expect.poll(editor.notices).toEqual([expect.stringContaining('broken.xml:3:')]);
  await row('Fish').click();
  await row('Gear').click();
  await expect.poll(() => info.textContent()).toBe('GearFor anglers');
  await row('cast').dblclick();
  await expect.poll(editor.text).toBe('cast();');
  expect(await info.textContent()).toBe(`cast${markup}`);

  await option('Info type', 'Notes');
  await option('Double click', 'Info');
  await row('cast').dblclick();
  await editor.dialog('cast').getByText('Any rod').waitFor();
  await editor.page.keyboard.press('Escape');
  expect(await info.textContent()).toBe('castCareMind the hook');
  await option('Show the info pane');
  await info.waitFor({ state: 'detached' });

  writeFiles(editor.home.settings, { 'references/broken.xml': library('Mended') });
  await option('Rescan reference files');
  await row('Mended').waitFor();
});
