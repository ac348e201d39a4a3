import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';

async function openPage(text = '', options: Parameters<typeof openEditor>[0] = {}) {
  const editor = await openEditor({ open: ['page.html'], ...options, files: { 'page.html': text, ...options.files } });
  const { page } = editor;
  const tabs = page.getByRole('tablist', { name: 'HTML toolbar' }).getByRole('tab');
  const row = page.locator('.html-buttons');
  await row.waitFor();
  return {
    ...editor,
    row,
    toolTabs: tabs,
    showTab: (name: string) => tabs.getByText(name, { exact: true }).click(),
    tool: (name: string) => row.getByRole('button', { name, exact: true }),
    expectText: (expected: string) => expect.poll(editor.text).toBe(expected),
    async clear() {
      await editor.content.press('ControlOrMeta+a');
      await page.keyboard.press('Delete');
    },
  };
}

/** It is CSS, since Create style reads the selection. */
const selected = 'a:b';

const pairs = (names: Record<string, string>) =>
  Object.fromEntries(Object.entries(names).map(([title, name]) => [title, `<${name}>‸</${name}>`]));
const namesakes = (titles: string) =>
  pairs(Object.fromEntries(titles.split(' ').map((title) => [title, title.toLowerCase()])));
const dialogsOf = (markups: Record<string, string>) =>
  Object.fromEntries(Object.entries(markups).map(([title, markup]) => [`${title}...`, markup]));
const headings = pairs(Object.fromEntries([1, 2, 3, 4, 5, 6].map((level) => [`Heading ${level}`, `h${level}`])));

/** By tooltip, what each button makes of the selected text, `‸`. Dialogs are accepted as they open. */
const markups: Record<string, string | RegExp> = {
  ...headings,
  ...namesakes(
    'Section Nav Article Aside Hgroup Header Footer Figure Figcaption Mark Ruby Strong Code Acronym Table Frameset Noframes',
  ),
  ...pairs({
    Bold: 'b',
    Italic: 'i',
    Paragraph: 'p',
    'Ruby parenthesis': 'rp',
    'Ruby text': 'rt',
    Emphasis: 'em',
    Define: 'dfn',
    Sample: 'samp',
    Keyboard: 'kbd',
    Variable: 'var',
    Citation: 'cite',
    Abbreviation: 'abbr',
    Delete: 'del',
    Insert: 'ins',
    'Preformatted text': 'pre',
    Subscript: 'sub',
    Superscript: 'sup',
    'Table row': 'tr',
    'Table header': 'th',
    'Table data': 'td',
    'Table caption': 'caption',
    'Unordered list': 'ul',
    'Ordered list': 'ol',
    'List item': 'li',
    'Definition term': 'dt',
    Definition: 'dd',
  }),
  Break: '<br>‸',
  'Break and clear': '<br clear="all">‸',
  'Non-breaking space': '&nbsp;‸',
  Center: '<div align="center">‸</div>',
  'Align right': '<div align="right">‸</div>',
  Comment: '<!-- ‸ -->',
  'Font size +1': '<font size="+1">‸</font>',
  'Font size -1': '<font size="-1">‸</font>',
  Frame: '<frame>‸',
  Target: '<base target="">‸',
  'Definition list': '<dl>\n\t<dt></dt>\n\t<dd></dd>\n</dl>‸\n',
  'Quick start...':
    /^<!DOCTYPE html>\n<html>\n<head>\n<title><\/title>\n<meta name="generator"[^]*charset=UTF-8">\n<\/head>\n<body>\na:b\n<\/body>\n<\/html>$/,
  'Frame wizard...': /<frameset cols="\*,\*">\n(<frame name="" src="">\n){2}<noframes>/,
  ...dialogsOf({
    ...namesakes('Audio Video Canvas Time Font Table Form Textarea Select Option Button Span Div'),
    ...pairs({ Anchor: 'a', 'Table row': 'tr', 'Table header': 'th', 'Table data': 'td', 'Option group': 'optgroup' }),
    Body: '<body>\n‸</body>',
    Rule: '<hr>‸',
    Picture: '<picture>\n\t<img alt="">\n</picture>‸',
    Email: '<a href="mailto:">‸</a>',
    'Insert image': '<img alt="">‸',
    'Base font': '<basefont>‸',
    'Table wizard': `<table>\n${'<tr>\n<td></td>\n<td></td>\n</tr>\n'.repeat(2)}</table>‸`,
    Frameset: '<frameset>‸\n</frameset>',
    Frame: '<frame>‸',
    'Input button': '<input type="submit">‸',
    'Input text': '<input type="text">‸',
    'Input hidden': '<input type="hidden">‸',
    'Input radio button': '<input type="radio">‸',
    'Input check box': '<input type="checkbox">‸',
    'Quick list': `<ul>${'\n\t<li></li>'.repeat(3)}\n‸</ul>`,
    'Create style': 'a: b; ',
    Columns: 'column-count: 2;\n‸',
  }),
};

test(
  'every button of the toolbar writes its markup, and those with three dots ask first',
  { timeout: 240_000 },
  async () => {
    const { page, row, toolTabs, showTab, content, text } = await openPage(selected);
    await content.press('ControlOrMeta+a');
    const used = new Set<string>();
    for (const tab of (await toolTabs.allTextContents()).slice(1)) {
      await showTab(tab);
      await page.getByRole('toolbar', { name: tab }).waitFor();
      const buttons = await row.locator('button[draggable]').evaluateAll((all) =>
        all.map((button) => ({
          tooltip: button.getAttribute('title')!,
          popUp: button.closest('[popover]')?.ariaLabel,
        })),
      );
      // The thumbnail buttons have tests of their own.
      for (const { tooltip, popUp } of buttons.filter((button) => !button.tooltip.includes('thumbnail'))) {
        if (popUp) await row.getByTitle(popUp, { exact: true }).click();
        await row.getByTitle(tooltip, { exact: true }).filter({ visible: true }).click({ force: true });
        if (tooltip.endsWith('...')) await page.locator('dialog .primary').press('Enter');
        const markup = markups[tooltip]!;
        const expected = markup instanceof RegExp ? expect.stringMatching(markup) : markup.replace('‸', selected);
        await expect.poll(text, { message: tooltip, interval: 10 }).toEqual(expected);
        used.add(tooltip);
        // One undo step brings back the text and its selection.
        await page.keyboard.press('ControlOrMeta+z');
      }
    }
    expect(used).toEqual(new Set(Object.keys(markups)));
  },
);

test('a dialog previews its markup, and its fields have choosers', async () => {
  const { page, menu, dialog, button, expectText, clear, violations } = await openPage('', {
    files: { 'my pages/a&b.html': '' },
  });
  await page.keyboard.press('Shift+Alt+A');
  const anchor = dialog('Anchor');
  await anchor.getByRole('button', { name: 'Browse…' }).click();
  await dialog('URL').getByLabel('File name').fill('my pages/a&b.html');
  await button('Open').click();
  await anchor.getByLabel('Class').fill('big');
  await anchor.getByRole('button', { name: 'Style…' }).click();
  await dialog('Style').getByLabel('Property, row 1').fill('float');
  await dialog('Style').locator('option[value=right]:nth-child(3)').waitFor({ state: 'attached' });
  await dialog('Style').getByLabel('Value, row 1').fill('right');
  await page.keyboard.press('Enter');
  const markup = '<a href="my%20pages/a%26b.html" class="big" style="float: right;"></a>';
  await expect.poll(() => anchor.getByLabel('Preview').textContent()).toBe(markup);
  expect(await violations()).toEqual([]);
  await button('OK').click();
  await expectText(markup);
  await page.keyboard.type('go');
  await page.keyboard.press('Control+Alt+Comma');
  await page.keyboard.press('Control+Alt+b');
  await menu('Tags', 'Special', 'Currency', '€ (&euro;)');
  await expectText(markup.replace('><', '>go&lt;<b>&euro;</b><'));

  await clear();
  await menu('Dialogs', 'Form', 'Input text…');
  await dialog('Input text').locator('option[value=big]').waitFor({ state: 'attached' });
  await dialog('Input text').getByLabel('Name').fill("a[it's]");
  await dialog('Input text').getByRole('button', { name: 'PHP' }).first().click();
  await button('OK').click();
  await expectText(
    `<input type="text" name="a[it's]" value="<?php echo htmlspecialchars($_POST['a']['it\\'s'] ?? ''); ?>">`,
  );
});

test('F3 and the context menu edit a tag and a colour', async () => {
  const { page, content, dialog, choose, expectText } = await openPage(`<TD Width=5 bgcolor='#aabbcc'>`);
  await content.press('F3');
  await dialog('Edit <TD>').getByRole('button', { name: '%' }).first().click();
  await dialog('Edit <TD>').getByLabel('Class').fill('a');
  await page.keyboard.press('Enter');
  await expectText(`<TD Width=5% bgcolor='#aabbcc' CLASS="a">`);

  await content.getByText('#aabbcc').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Edit tag…' }).waitFor();
  await choose('Edit colour…');
  await dialog('Edit colour').getByLabel('Pick: Colour').fill('#0102ff');
  await dialog('Edit colour').getByRole('button', { name: 'OK' }).click();
  await expectText(`<TD Width=5% bgcolor='#0102FF' CLASS="a">`);
});

test('the Quick bar takes any button, is reordered, and outlasts a restart', async () => {
  const { page, home, server, row, tool, showTab, choose, violations } = await openPage();
  async function use(name: string, entry: string) {
    await tool(name).click({ button: 'right' });
    await choose(entry);
  }
  const expectOrder = (where: typeof row, ...titles: string[]) =>
    expect
      .poll(() => where.getByRole('button').evaluateAll((all) => all.map((button) => button.ariaLabel)))
      .toEqual(titles);

  for (const name of ['Bold', 'Anchor…']) await use(name, 'Add to Quick bar');
  await tool('Italic').dragTo(page.getByRole('tab', { name: 'Quick bar' }));
  await tool('Heading').click();
  expect(await violations()).toEqual([]);
  await use('Heading 2', 'Add to Quick bar');
  await showTab('Quick bar');
  await expectOrder(row, 'Bold', 'Anchor…', 'Italic', 'h2: Heading 2');
  await use('Italic', 'Remove from Quick bar');
  await use('h2: Heading 2', 'Shift left');
  await use('Bold', 'Shift right');
  await expectOrder(row, 'h2: Heading 2', 'Bold', 'Anchor…');
  await tool('Anchor…').dragTo(tool('h2: Heading 2'));
  await expectOrder(row, 'Anchor…', 'h2: Heading 2', 'Bold');
  await expect
    .poll(() => readFileSync(join(home.settings, 'preferences.json'), 'utf8'))
    .toMatch(/anchor",\s*"html.tag.h2/);
  await page.close();
  await server.stop();

  const again = await openPage('', { home });
  await again.showTab('Quick bar');
  await expectOrder(again.row, 'Anchor…', 'h2: Heading 2', 'Bold');
  await again.tool('Anchor…').press('ArrowRight');
  await again.page.keyboard.press('Enter');
  await again.page.keyboard.type('Hi');
  await again.expectText('<h2>Hi</h2>');
});

test('tags are closed as they are typed, by file type, until that is switched off', async () => {
  const { page, menu, expectText, clear } = await openPage('', {
    files: { 'a.conf': '', 'a.txt': '' },
    open: ['a.conf', 'a.txt', 'page.html'],
    preferences: {
      'html.closeTags': [
        { types: 'html', mode: 'html' },
        { types: '.conf', mode: 'xml' },
      ],
    },
  });
  await page.keyboard.type('<p>a<BR><b>');
  await expectText('<p>a<BR><b></b></p>');
  await page.keyboard.press('ControlOrMeta+z');
  await expectText('<p>a<BR><b></p>');
  await clear();
  await menu('Document', 'Close tags as you type');
  await page.keyboard.type('<p>');
  await expectText('<p>');

  await page.getByRole('tab', { name: 'a.conf' }).click();
  await page.keyboard.type('<BR>');
  await expectText('<BR></BR>');
  await page.getByRole('tab', { name: 'a.txt' }).click();
  await page.keyboard.type('<i>');
  await page.keyboard.press('Alt+t');
  await page.keyboard.type('<b>');
  await expectText('<i><b></b>');

  await page.keyboard.press('Shift+Alt+Q');
  await page.getByLabel('Open in a new document').check();
  await page.keyboard.press('Enter');
  await page.locator('.cm-line', { hasText: '<body>' }).waitFor();
  await page.keyboard.type('<i>');
  await page.locator('.cm-line', { hasText: '<i></i>' }).waitFor();
});
