import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';
import { makeHome, runShoal, writeFiles } from './shoal-process.js';

type Editor = Awaited<ReturnType<typeof openEditor>>;

const underlined = (editor: Editor) => () => editor.content.locator('.cm-misspelled').allTextContents();
const tiny = {
  'dictionaries/pl_PL.aff': 'SET ISO8859-2\n',
  'dictionaries/pl_PL.dic': Buffer.from('1\n\xbf\xf3\xb3w\n', 'latin1'),
};

test('misspellings in a page are corrected, and a personal word is still accepted after a restart', async () => {
  const page = `<h1 class="hdr">Our aquarum</h1>
<img src="fsh.png" alt="A beutiful fish">
<script>var nmbr = 1;</script>
<p>The Zorblax is a beutiful fish, see https://exmpl.org/. It eats glorp.</p>`;
  const editor = await openEditor({ files: { 'a.html': page }, open: ['a.html'] });
  await expect.poll(underlined(editor)).toEqual(['aquarum', 'beutiful', 'Zorblax', 'beutiful', 'glorp']);
  await editor.content.locator('.cm-misspelled').first().click({ button: 'right' });
  await editor.choose('aquarium');

  await editor.button('Check spelling…').click();
  const status = () => editor.dialog('Spelling').getByRole('status').textContent();
  await expect.poll(status).toBe('Not in the dictionary: beutiful');
  expect(await editor.violations()).toEqual([]);
  await editor.button('Replace all').click();
  await expect.poll(status).toBe('Not in the dictionary: Zorblax');

  await editor.content.click({ position: { x: 10, y: 10 } });
  await editor.page.keyboard.press('Control+End');
  await editor.page.keyboard.type(' Tha');
  await editor.button('Add to personal').click();
  await expect.poll(status).toBe('Not in the dictionary: glorp');
  await editor.button('Add to session').click();
  await expect.poll(underlined(editor)).toEqual(['Tha']);
  await expect.poll(status).toBe('Not in the dictionary: Tha');
  await editor.page.getByLabel('Change to').fill('Yes');
  await editor.page.keyboard.press('Enter');
  await expect.poll(status).toBe('No more misspelled words in the document.');
  await editor.page.keyboard.press('Control+s');
  await expect
    .poll(() => editor.read('a.html'))
    .toBe(`${page.replace('aquarum', 'aquarium').replaceAll('beutiful', 'beautiful')} Yes`);

  await editor.page.close();
  await editor.server.stop();
  const restarted = await openEditor({ home: editor.home, open: ['a.html'] });
  await expect.poll(underlined(restarted)).toEqual(['glorp']);
});

test('the window lists other dictionaries, keeps a default, names a broken one, and Aspell words are imported', async () => {
  const home = makeHome(
    { 'a.txt': 'żółw fish ryba' },
    { ...tiny, 'dictionaries/xx.aff': '', 'dictionaries/xx.dic': 'oops' },
  );
  writeFiles(home.root, { '.aspell.pl.pws': 'personal_ws-1.1 pl 1\nryba\n' });
  const editor = await openEditor({ home, open: ['a.txt'] });
  await editor.page.keyboard.press('F7');
  const language = editor.dialog('Spelling').getByLabel('Language');
  await language.selectOption('xx');
  await editor.dialog('Spelling').getByText('xx.dic:1:1: the first line must be the number of words').waitFor();
  await language.selectOption({ label: 'Polish (Poland), pl_PL' });
  await expect.poll(underlined(editor)).toEqual(['fish', 'ryba']);
  await editor.button('Set default').click();
  await editor.menu('Document', 'Spelling', 'Import Aspell word list…');
  await editor.pick('.aspell.pl');
  await expect.poll(underlined(editor)).toEqual(['fish']);
  await expect.poll(() => readFileSync(join(home.settings, 'preferences.json'), 'utf8')).toContain('pl_PL');
  expect((await runShoal(home, ['spell', 'a.txt'])).stdout).toBe('a.txt:1:6: fish\n');
});

test('shoal spell prints the misspelled prose of pages and programs with its places', async () => {
  const home = makeHome({
    'a.html': '\ufeff<p id="wrng">Fine\r\n&lt; wrnog <img alt="tpyo"></p>',
    'b.js': 'const nmbr = "a strng"; // a commnt\n',
    'good.txt': 'All is well.',
  });
  const [bad, good, missing] = await Promise.all([
    runShoal(home, ['spell', 'a.html', 'gone.txt', 'b.js']),
    runShoal(home, ['spell', '--language', 'en-US', 'good.txt']),
    runShoal(home, ['spell', '--language=tlh', 'good.txt']),
  ]);
  expect(bad).toEqual({
    stdout: 'a.html:2:6: wrnog\na.html:2:22: tpyo\nb.js:1:17: strng\nb.js:1:30: commnt\n',
    stderr: expect.stringContaining('gone.txt'),
    status: 1,
  });
  expect(good).toEqual({ stdout: '', stderr: '', status: 0 });
  expect(missing).toEqual({
    stdout: '',
    stderr: expect.stringContaining('There is no dictionary for "tlh"'),
    status: 1,
  });
});

test("the system's German dictionary is used in the window", async ({ skip }) => {
  if (!existsSync('/usr/share/hunspell/de_DE.dic')) skip('hunspell-de-de is not installed');
  const editor = await openEditor({
    files: { 'a.html': '<p>Der Haust&uuml;rschl&uuml;ssel der Straßenbahnfahrerin ist verlohren.</p>' },
    preferences: { 'spelling.language': 'de_DE' },
    open: ['a.html'],
  });
  await expect.poll(underlined(editor)).toEqual(['verlohren']);
});
