import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';
import { writeFiles } from './shoal-process.js';

const definition = (name: string, environment: string, colour: string) => `
<SyntaxDefinition name="${name}" extensions=".${name}">
  <Environment>${environment}</Environment>
  <RuleSets><RuleSet><KeyWords color="${colour}"><Key word="key"/></KeyWords></RuleSet></RuleSets>
</SyntaxDefinition>`;
const day = definition('day', '<Default color="Black" bgcolor="Ivory"/><LineNumbers color="Maroon"/>', 'Navy');
const night = definition('night', '<Default color="Silver" bgcolor="#101010"/>', 'Lime');

const ruleFile = (name: string, format: object) =>
  JSON.stringify({
    meta: { name, file_suffix: [name] },
    format,
    rules: [{ words: ['key', 'late'], foreground: 'colors/keyword' }],
  });

const grammar = `//! name: Sums\n//! extensions: .sum\n@top T { (Number | "+")* }\n@tokens { Number { @digit+ } }\n`;

type Editor = Awaited<ReturnType<typeof openEditor>>;

const styleOf =
  ({ page }: Editor, selector: string, property: string) =>
  () =>
    page
      .locator(`.editor ${selector}`)
      .first()
      .evaluate((element, name) => getComputedStyle(element).getPropertyValue(name), property);
const show = ({ page }: Editor, name: string) => page.getByRole('tab', { name }).click();

test('definitions are added without a restart, and their colours suit both themes', async () => {
  const files = { 'a.night': 'key plain', 'a.sum': '12+3', 'a.ts': 'interface A {}', 'a.day': 'key plain' };
  const editor = await openEditor({ files, open: Object.keys(files), browser: { colorScheme: 'light' } });
  const { page } = editor;
  const background = styleOf(editor, '.cm-scroller', 'background-color');

  await editor.menu('Document', 'Add language…');
  const chooser = page.waitForEvent('filechooser');
  await editor.button('From this computer…').click();
  await (
    await chooser
  ).setFiles({ name: 'day.xshd', mimeType: 'text/xml', buffer: Buffer.from(`\ufeff${day}`, 'utf16le') });
  await expect.poll(editor.notices).toEqual(['Added the language day.']);
  await expect.poll(() => editor.colourOf('key')).toBe('rgb(0, 0, 128)');
  expect([await background(), await styleOf(editor, '.cm-gutters', 'color')()]).toEqual([
    'rgb(255, 255, 240)',
    'rgb(128, 0, 0)',
  ]);

  writeFiles(editor.home.settings, { 'languages/night.xshd': night, 'languages/sums.grammar': grammar });
  await show(editor, 'a.night');
  await expect.poll(() => editor.colourOf('key')).toBe('rgb(0, 255, 0)');
  expect([await background(), await styleOf(editor, '.cm-line', 'color')()]).toEqual([
    'rgb(16, 16, 16)',
    'rgb(192, 192, 192)',
  ]);
  await show(editor, 'a.sum');
  await expect.poll(() => editor.colourOf('12')).toBe('rgb(168, 74, 0)');

  await page.emulateMedia({ colorScheme: 'dark' });
  await show(editor, 'a.ts');
  await expect.poll(() => editor.colourOf('interface')).toBe('rgb(201, 164, 255)');
  await show(editor, 'a.day');
  await expect.poll(() => editor.colourOf('key')).toBe('rgb(155, 155, 255)');
  expect(await background()).toBe('rgba(0, 0, 0, 0)');
  expect(await editor.violations()).toEqual([]);
});

test("a rule file's format and named colours take effect, and a choice in the status bar is remembered", async () => {
  const strict = {
    line_wrap: false,
    font_type: 'monospace',
    tab_width: 2,
    columns_per_line: 8,
    highlight_whitespace_eol: true,
  };
  const editor = await openEditor({
    files: { 'a.loose': 'key', 'a.other': 'key', 'a.strict': 'key \t\n\t123456 late\n' },
    open: ['a.loose', 'a.other', 'a.strict'],
    settings: {
      'languages/s.syntax': ruleFile('strict', strict),
      'languages/l.syntax': ruleFile('loose', { line_wrap: true }),
    },
    preferences: { 'editing.wrapLines': true, 'workbench.theme': 'light' },
  });
  const { page } = editor;
  const content = (property: string) => styleOf(editor, '.cm-content', property)();
  await expect.poll(() => page.locator('.cm-luminaFlag').allTextContents()).toEqual([' \t', ' late']);
  await expect.poll(() => editor.colourOf('key')).toBe('rgb(0, 0, 255)');
  expect(await styleOf(editor, '.cm-luminaFlag', 'background-color')()).toBe('rgb(255, 0, 0)');
  expect(await styleOf(editor, '.cm-luminaFlag span', 'color')()).toBe(await content('color'));
  expect(await Promise.all(['tab-size', 'white-space', 'font-family'].map(content))).toEqual([
    '2',
    'pre',
    expect.stringMatching(/monospace$/),
  ]);

  await editor.menu('View', 'Wrap lines');
  await show(editor, 'a.loose');
  await expect.poll(() => content('white-space')).toBe('break-spaces');

  await show(editor, 'a.other');
  await page.getByRole('button', { name: /Plain text/ }).click();
  await editor.pick('loose');
  await editor.button('Remember for .other files').click();
  await expect.poll(() => readFileSync(`${editor.home.settings}/preferences.json`, 'utf8')).toContain('lumina:loose');

  await editor.command('Preferences');
  await page.getByRole('tab', { name: 'Lumina colours' }).click();
  await page.getByRole('textbox', { name: 'Keywords (keyword)', exact: true }).fill('#006400');
  await expect.poll(() => editor.colourOf('key')).toBe('rgb(0, 100, 0)');
  expect(await editor.violations()).toEqual([]);
});
