import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';
import { makeHome, runShoal } from './shoal-process.js';

const definition = (items = ''): string => `<?xml version="1.0"?>
<!DOCTYPE bflang [<!ENTITY words SYSTEM "tide.bfinc">]>
<bflang name="Tide" version="2.0">
  <header>
    <mime type="text/plain?tide"/>
    <option name="moon" default="0" description="Know the moon"/>
    <highlight name="verb" style="keyword"/>
  </header>
  <properties><comment type="line" start="#"/><smartindent characters="{"/><smartoutdent characters="}"/></properties>
  <definition>
    <context id="sea" symbols=" &#9;&#10;(){};">&words;${items}
      <element pattern="moon" highlight="value" class="moon"/>
      <element pattern="wave" highlight="verb" identifier_mode="1" identifier_jump="1" identifier_autocomp="1"/>
      <element id="open" pattern="{" highlight="brackets" starts_block="1" block_name="Body"/>
      <element pattern="}" highlight="brackets" ends_block="1" blockstartelement="open"/>
    </context>
  </definition>
</bflang>`;
const words = `<bfinc>
  <element pattern="rise" highlight="verb">
    <autocomplete append="();" backup_cursor="2"/>
    <reference>Lifts the <b>water</b> by <span color="red" onclick="x">metres</span>.<script>y</script><a href="javascript:z">More</a></reference>
  </element>
  <element pattern="ripple" highlight="verb" autocomplete="1"/>
</bfinc>`;
const settings = { 'languages/tide.bflang2': definition(), 'languages/tide.bfinc': words };
const files = { 'a.tide': 'wave swell {\n\tmoon;\n}\n' };
const [violet, orange] = ['rgb(122, 60, 194)', 'rgb(168, 74, 0)'];

test('a definition gives completion, reference texts, folds, block ends, jumps and an inspector', async () => {
  const editor = await openEditor({ files, settings, open: ['a.tide'] });
  const { page, content } = editor;
  await expect.poll(() => editor.colourOf('wave')).toBe(violet);
  await content.click();
  await page.keyboard.press('Control+End');
  await page.keyboard.type('ri');
  await expect.poll(() => page.getByRole('option').allTextContents()).toEqual(['ripple', 'rise();']);
  // CodeMirror ignores keys for a moment after the list opens.
  await expect
    .poll(async () => {
      await page.keyboard.press('PageDown');
      return page.getByRole('option', { selected: true }).textContent();
    })
    .toBe('rise();');
  const reference = page.locator('.cm-reference');
  expect(await reference.locator('b').textContent()).toBe('water');
  expect(await reference.innerHTML()).not.toMatch(/<script|<a|onclick|javascript/);
  await page.keyboard.press('Enter');
  await page.keyboard.type('swell');
  expect(await editor.text()).toBe(`${files['a.tide']}rise(swell);`);

  await page.keyboard.press('Control+j');
  await expect.poll(() => page.evaluate('getSelection().toString()')).toBe('swell');
  await page.keyboard.press('End');
  await expect.poll(() => page.locator('.cm-matchingBracket').allTextContents()).toEqual(['{', '}']);
  await content.getByText('rise').hover();
  await page.locator('.cm-tooltip-hover', { hasText: 'Lifts the water' }).waitFor();

  await editor.menu('View', 'Panels', 'Syntax inspector');
  const inspector = page.getByRole('group', { name: 'At the cursor' });
  await expect.poll(() => inspector.locator('code').allTextContents()).toEqual(['{', 'sea', 'Body']);
  expect(await editor.violations()).toEqual([]);

  await page.locator('.cm-foldGutter').getByTitle('Fold', { exact: true }).click();
  await expect.poll(editor.text).not.toContain('moon');
  await editor.menu('Document', 'Folding', 'Unfold blocks by name…');
  await editor.pick('Body');
  await expect.poll(editor.text).toContain('moon');
});

test('preferences show at once, and a definition is checked while it is edited and used when it is saved', async () => {
  const editor = await openEditor({ files, settings, open: ['a.tide'] });
  const { page, content } = editor;
  await expect.poll(() => editor.colourOf('wave')).toBe(violet);
  await editor.menu('Edit', 'Preferences…');
  await page.getByRole('tab', { name: 'Languages' }).click();
  await page.getByLabel('Know the moon').check();
  await expect.poll(() => editor.colourOf('moon')).toBe(orange);
  await page.getByLabel('verb', { exact: true }).selectOption('preprocessor');
  expect(await editor.violations()).toEqual([]);
  await page.getByRole('tab', { name: 'Styles, light' }).click();
  await page
    .getByRole('row')
    .nth(1)
    .getByRole('textbox', { name: /^Colour/ })
    .first()
    .fill('#123456');
  await expect.poll(() => editor.colourOf('wave')).toBe('rgb(18, 52, 86)');
  await editor.button('Done').click();

  await editor.menu('View', 'Panels', 'Syntax inspector');
  await page.getByRole('region', { name: 'Contexts' }).getByRole('button', { name: 'tide.bflang2:11' }).click();
  await page.getByLabel('Text of tide.bflang2').focus();
  await page.keyboard.press('End');
  await page.keyboard.insertText('<element pattern="swell" highlight="value"/><elemnt/>');
  await expect.poll(async () => (await content.locator('.cm-lintRange').allTextContents()).join('')).toBe('<elemnt');
  await editor.button('1 problem').or(page.getByText('1 problem')).first().click();
  await page.getByRole('treeitem', { name: 'unknown element <elemnt>' }).waitFor();
  await page.keyboard.press('Control+s');
  await page.getByRole('tab', { name: 'a.tide' }).click();
  await expect.poll(() => editor.colourOf('swell')).toBe(orange);
});

test('shoal check prints each fault with its place, and fails on errors', async () => {
  const home = makeHome({
    'good.bflang2': `\ufeff\r\n${definition().replaceAll('\n', '\r\n')}`,
    'tide.bfinc': words,
    'sub/warned.bflang2': definition(),
    'sub/tide.bfinc': '<bfinc>\n <odd/></bfinc>',
    'bad.bflang2': definition('<element idref="gone"/>'),
    'notes.txt': '',
  });
  const warning = 'sub/tide.bfinc:2:2: warning: unknown element <odd>\n';
  const check = (...args: string[]) => runShoal(home, ['check', ...args]);
  expect(await check('good.bflang2', 'sub/warned.bflang2')).toEqual({ status: 0, stdout: warning, stderr: '' });
  expect(await check('--strict', 'sub/warned.bflang2')).toMatchObject({ status: 1, stdout: warning });
  expect(await check('bad.bflang2')).toMatchObject({
    status: 1,
    stdout: 'bad.bflang2:11:65: no element has the id "gone"\n',
  });
  expect(await check('notes.txt', 'gone.bflang2')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/notes\.txt is not a kind of file that can be checked\n.*gone\.bflang2/),
  });
});

test.skipIf(!existsSync('/usr/share/bluefish/bflang'))(
  'the PHP of bluefish-data, if it is installed, highlights a page',
  async () => {
    const preferences = JSON.stringify({ version: 1, values: { 'languages.preferBluefish': true } });
    const home = makeHome({ 'a.php': '<b><?php strlen($a); ?></b>' }, { 'preferences.json': preferences });
    const { stdout } = await runShoal(home, ['highlight', '--format=spans', 'a.php']);
    expect(JSON.parse(stdout).spans).toContainEqual({ from: 9, to: 15, style: 'function' });
  },
);
