import { EditorSelection } from '@codemirror/state';
import {
  bluefishImporters,
  Commands,
  definePlugin,
  keyBindings,
  menus,
  SavedState,
  Workbench,
  type PluginSet,
} from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { builtInCharacters } from './plugin/catalogue/characters.js';
import { builtInDialogs } from './plugin/catalogue/dialogs.js';
import { decodeEntities } from './engine/entities.js';
import { htmlTools } from './extend.js';
import htmlToolsPlugins from './plugin.js';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

function setClock(zone: string): void {
  vi.stubEnv('TZ', zone);
  vi.setSystemTime('2009-12-05T15:04:06Z');
}

/** `‸` marks the cursor, or both ends of the selection. */
async function edit(marked = '‸', preferences = {}, plugins: PluginSet = []) {
  const files = { '/project/page.html': marked.replaceAll('‸', '') };
  const editor = await startTestEditor({ plugins: [htmlToolsPlugins, plugins], preferences, files });
  onTestFinished(editor.dispose);
  const document = await editor.documents.open('/project/page.html');
  const anchor = marked.indexOf('‸');
  document.dispatch({ selection: { anchor, head: Math.max(anchor, marked.lastIndexOf('‸') - 1) } });
  function text(): string {
    const { state } = editor.documents.active!;
    const { from, to, empty } = state.selection.main;
    return `${state.sliceDoc(0, from)}‸${empty ? '' : `${state.sliceDoc(from, to)}‸`}${state.sliceDoc(to)}`;
  }
  async function use(command: string, ...answers: Record<string, unknown>[]): Promise<string> {
    editor.answer(...answers);
    await editor.run(`html.${command}`);
    return text();
  }
  return { ...editor, document, use };
}

const upperCase = { 'html.lowerCase': false };
const xhtml = { 'html.xhtml': true, 'html.lowerCase': false };

test.each([
  ['tag.b', {}, '<b>‸x‸</b>'],
  ['tag.br', {}, '<br>‸x‸'],
  ['tag.center', upperCase, '<DIV ALIGN="CENTER">‸x‸</DIV>'],
  ['tag.nbsp', upperCase, '&nbsp;‸x‸'],
  ['tag.generator', upperCase, '<META NAME="generator" CONTENT="Shoal 1.0.0">\n‸x‸'],
  ['tag.styleBlock', {}, '<style type="text/css"><!--\n‸x‸\n--></style>'],
  ['tag.brClear', xhtml, '<br clear="all" />‸x‸'],
  ['tag.u', xhtml, '<span style="text-decoration: underline;">‸x‸</span>'],
  ['tag.smaller', xhtml, '<span style="font-size: smaller;">‸x‸</span>'],
  ['tag.right', xhtml, '<div style="text-align: right">‸x‸</div>'],
  ['entity.Agrave', upperCase, '&Agrave;‸x‸'],
])('%s with %j gives %j', async (command, preferences, expected) => {
  expect(await (await edit('‸x‸', preferences)).use(command)).toBe(expected);
});

test('each special character is inserted as its own entity', () => {
  for (const { title, markup } of builtInCharacters.filter(({ id }) => !/nbsp|shy/.test(id))) {
    expect(decodeEntities(markup as string, { xml: true, iso: true, special: true })).toBe(title[0]);
  }
});

const dialogCases: [name: string, answer: Record<string, unknown>, markup: string, preferences?: object][] = [
  ['linkHeader', { rel: 'next', href: 'b?x&y' }, '<link href="b?x&amp;y" rel="next">‸'],
  ['stylesheetLink', { href: 'a.css' }, '<link href="a.css" type="text/css" rel="stylesheet" />‸', xhtml],
  ['body', { onload: 'go("a")' }, '<body onload="go(&quot;a&quot;)">\n‸</body>'],
  ['body', { id: 'a', bgcolor: '#FFFFFF' }, '<body bgcolor="#FFFFFF" id="a">\n‸</body>', { 'html.deprecated': true }],
  [
    'anchor',
    { class: 'Go', href: '<?= $a["b"] ?>', $custom: 'x="&"' },
    '<A HREF="<?= $a["b"] ?>" CLASS="Go" x="&">‸</A>',
    upperCase,
  ],
  [
    'email',
    { to: 'a@b.example', subject: 'Q & A?', body: 'é\n' },
    '<a href="mailto:a@b.example?subject=Q%20%26%20A%3F&amp;body=%C3%A9%0D%0A">‸</a>',
  ],
  ['email', { to: '<?= $to ?>', cc: 'a@b, c&d@e' }, '<a href="mailto:<?= $to ?>?cc=a@b,c%26d@e">‸</a>'],
  ['rule', { noshade: true, width: '0' }, '<hr noshade>‸'],
  ['rule', { noshade: true, width: '50%' }, '<hr width="50%" noshade="noshade" />‸', xhtml],
  ['font', { size: '+2', face: 'serif' }, '<font size="+2" face="serif">‸</font>'],
  ['basefont', { size: '3' }, '<basefont size="3">‸'],
  ['quickList', { rows: 2, list: 'ol' }, '<ol>\n\t<li></li>\n\t<li></li>\n‸</ol>'],
  ['meta', { name: 'a', content: 'b', lang: 'de' }, '<meta name="a" content="b" lang="de" xml:lang="de" />‸', xhtml],
  ['embed', { src: 'a.pdf', height: '9' }, '<embed src="a.pdf" height="9">‸'],
  ['script', { src: 'a.js' }, '<script src="a.js">‸</script>'],
  ['selectColor', { color: '#ab12cd' }, '#AB12CD‸'],
  [
    'insertTime',
    { time: true, date: true, unixTime: true, unixDate: true, iso: true },
    '16:4:6 5/12/2009 1260025446 Sat Dec  5 16:04:06 2009 2009-12-05T16:04:06+0100 ‸',
  ],
  ['image', { src: 'a.png', border: '0' }, '<img src="a.png" border="0" alt="">‸'],
  ['image', { src: 'a.png', border: '0' }, '<img src="a.png" alt="" />‸', xhtml],
  ['tableWizard', { rows: 1, indent: true }, '<table>\n<tr>\n\t<td></td>\n\t<td></td>\n</tr>\n</table>‸'],
  [
    'tableWizard',
    { columns: 1, indent: true, oneLine: true },
    '<TABLE>\n\t<TR><TD></TD></TR>\n\t<TR><TD></TD></TR>\n</TABLE>‸',
    upperCase,
  ],
  ['table', { rules: 'all', cellpadding: '0' }, '<table cellpadding="0" rules="all">‸</table>'],
  ['tableRow', { valign: 'top' }, '<tr valign="top">‸</tr>'],
  ['tableHeader', { colspan: '2' }, '<th colspan="2">‸</th>'],
  ['tableData', { nowrap: true }, '<td nowrap>‸</td>'],
  ['createStyle', { rows: [{ selector: 'p', property: 'color', value: 'red' }] }, 'p {\n\tcolor: red;\n}\n‸'],
  ['span', { id: 'a' }, '<span id="a">‸</span>'],
  ['div', { align: 'left' }, '<div align="left">‸</div>'],
  ['columns', { gap: '8', ruleStyle: 'solid' }, 'column-count: 2;\ncolumn-gap: 8px;\ncolumn-rule: solid;\n‸'],
  [
    'frameWizard',
    { title: 'A & B', name1: 'menu', source1: 'm.html', size1: '20%', name2: 'main', name3: 'unused' },
    '<html>\n<head>\n<title>A &amp; B</title>\n</head>\n<frameset cols="20%,*">\n<frame name="menu" src="m.html">\n<frame name="main" src="">\n<noframes>\n\n</noframes>\n</frameset>\n</html>‸',
  ],
  ['frameset', { cols: '*,*', frames: true }, '<frameset cols="*,*">\n<frame>\n<frame>‸\n</frameset>'],
  ['frame', { src: 'a', noresize: true }, '<frame src="a" noresize>‸'],
  ['form', { method: 'post', action: 'a.php' }, '<form action="a.php" method="post">‸</form>'],
  ['input', { type: 'file', accept: '.pdf', maxlength: '3', checked: true }, '<input type="file" accept=".pdf">‸'],
  ['inputButton', { value: 'Go' }, '<input type="submit" value="Go">‸'],
  ['inputText', { maxlength: '3', accept: '.pdf' }, '<input type="text" maxlength="3">‸'],
  ['inputHidden', { name: 'a', size: '3' }, '<input type="hidden" name="a">‸'],
  ['inputRadio', { checked: true }, '<input type="radio" checked>‸'],
  ['inputCheckBox', { checked: true }, '<input type="checkbox" checked="checked" />‸', xhtml],
  ['textarea', { rows: '2', text: '<"' }, '<textarea rows="2">&lt;"‸</textarea>'],
  ['select', { multiple: true }, '<select multiple>‸</select>'],
  ['option', { value: '1', selected: true }, '<option value="1" selected>‸</option>'],
  ['optionGroup', { label: 'a' }, '<optgroup label="a">‸</optgroup>'],
  ['button', { type: 'reset' }, '<button type="reset">‸</button>'],
  ['picture', { src: 'a.jpg' }, '<picture>\n\t<img src="a.jpg" alt="">\n</picture>‸'],
  ['audio', { src: 'a.ogg', muted: true }, '<audio src="a.ogg" muted>‸</audio>'],
  ['video', { controls: true, poster: 'a.png' }, '<video controls poster="a.png">‸</video>'],
  ['canvas', { width: '9' }, '<canvas width="9">‸</canvas>'],
  ['time', { datetime: '2009' }, '<time datetime="2009">‸</time>'],
  [
    'quickStart',
    {
      title: '<T>',
      metaTags: [],
      sheet: 'a b.css',
      sheetUse: 'Imported',
      sheetMedia: 'print',
      styleArea: true,
      script: 'a.js',
      scriptArea: true,
    },
    '<!DOCTYPE html>\n<html>\n<head>\n<title>&lt;T&gt;</title>\n<style type="text/css">\n@import url(a%20b.css) print;\n</style>\n<style>\n\n</style>\n<script type="text/javascript" src="a.js"></script>\n<script type="text/javascript">\n<!--\n\n// -->\n</script>\n</head>\n<body>\n‸\n</body>\n</html>',
  ],
  [
    'quickStart',
    {
      dtd: 'XHTML 1.0 Frameset',
      newDocument: true,
      sheet: 'a.css',
      metaTags: [{ use: true, attribute: 'name', name: 'a', content: 'b' }],
    },
    '<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Frameset//EN" "http://www.w3.org/TR/xhtml1/DTD/xhtml1-frameset.dtd">\n<html xmlns="http://www.w3.org/1999/xhtml" xml:lang="en" lang="en">\n<head>\n<title></title>\n<meta name="a" content="b" />\n<link href="a.css" rel="stylesheet" type="text/css" />\n</head>\n<frameset>\n‸\n</frameset>\n</html>',
    upperCase,
  ],
];

test.each(dialogCases)('the dialog %s turns %j into its markup', async (name, answer, markup, preferences = {}) => {
  setClock('Europe/Berlin');
  expect(await (await edit('‸', preferences)).use(`dialog.${name}`, answer)).toBe(markup);
});

test('no dialog is missing from the cases above', () => {
  const all = builtInDialogs.flatMap((tool) => ('load' in tool ? tool.id : []));
  expect(new Set(dialogCases.map(([name]) => `html.dialog.${name}`))).toEqual(new Set(all));
});

test('Create style reads the selection and replaces it', async () => {
  expect(await (await edit('<‸a{b:c;d:e}‸>')).use('dialog.createStyle', {})).toBe('<a {\n\tb: c;\n\td: e;\n}\n‸>');
});

test('classes that were typed are remembered, the latest first', async () => {
  const { use, kernel } = await edit();
  for (const name of ['a', 'b', 'a']) await use('dialog.span', { class: name });
  expect((await kernel.resolve(SavedState)).get({ id: 'html.recent.class', default: [] })).toEqual(['a', 'b']);
});

test.each([
  [`<H2 ALIGN='le‸ft' x>a</H2>`, { id: 'b' }, `<H2 ALIGN='le‸ft' x ID="b">a</H2>`],
  ['<body text=red>‸', { text: 'blue' }, '<body text=blue>‸'],
  ['<td title="<?= $a->b ?‸>">', { nowrap: true }, '<td title="<?= $a->b ?‸>" nowrap>'],
  ['<ul><ul></ul></u‸l>', { class: 'a' }, '<ul class="a"><ul></ul></u‸l>'],
])('Edit tag at %j', async (text, answer, expected) => {
  expect(await (await edit(text)).use('editTag', answer)).toBe(expected);
});

test('Edit tag and Edit color say so when there is nothing at the cursor', async () => {
  const { use, messages } = await edit('<!-- <b>&#12‸3456; -->');
  await use('editTag');
  await use('editColor');
  expect(messages).toEqual(['There is no tag at the cursor.', 'There is no #RRGGBB colour at the cursor.']);
});

test.each([
  ['asciiToEntities', `<‸"é'&lt;‸>`, `<‸&quot;é'&amp;lt;‸>`],
  ['isoToEntities', '‸<\xa0ÿ\n€é‸', '‸<&nbsp;&yuml;\n€&eacute;‸'],
  ['bothToEntities', '‸<é‸', '‸&lt;&eacute;‸'],
  ['urlEncode', "‸a é!*'(~\n‸", '‸a%20%C3%A9%21%2A%27%28~%0A‸'],
  ['urlDecode', '‸a+%C3%a9‸', '‸a+é‸'],
  ['upperCase', 'a‸<b>ß‸', 'a‸<B>SS‸'],
  ['lowerCase', '‸<B>É‸', '‸<b>é‸'],
  ['upperCase', 'a‸b', 'a‸b'],
])('%s turns %j into %j', async (name, text, expected) => {
  expect(await (await edit(text)).use(`replace.${name}`)).toBe(expected);
});

test.each(['%41\n%4', '%41%00', '%41%E9'])('URL decode leaves all of %j as it is', async (text) => {
  const { use, document } = await edit(`‸${text}‸`);
  await expect(use('replace.urlDecode')).rejects.toThrow('malformed escape');
  expect(document.modified).toBe(false);
});

test('entities are converted in the selections, the document or all documents', async () => {
  const { use, documents, document } = await edit('‸é‸<\né');
  const other = documents.create({ text: 'ü' });
  documents.activate(document);
  expect(await use('replace.toEntities', { iso: true })).toBe('‸&eacute;‸<\né');
  document.dispatch({ selection: EditorSelection.cursor(0) });
  expect(await use('replace.fromEntities', { iso: true })).toBe('‸é<\né');
  expect(await use('replace.toEntities', { iso: true, scope: 'All documents' })).toBe('‸&eacute;&lt;\n&eacute;');
  expect(other.state.sliceDoc()).toBe('&uuml;');
});

const window = definePlugin({
  id: 'window',
  version: '1.0.0',
  provides: [Workbench],
  activate: ({ provide }) => provide(Workbench, {} as Workbench),
});
const metaTags = (author: string, date: string, generator: string) =>
  `<META content='${author}' name=Author>\r\n<meta name="date" content="${date}">\n<meta name="generator" content="${generator}"><!-- <meta name="date" content=""> --><meta name="date" content="<?= $d ?>">`;

const allUpdates = { 'html.meta.author': true, 'html.meta.date': true, 'html.meta.generator': true };

test.each([
  [{ 'html.author': 'Me' }, [window], metaTags('a', 'b', 'c')],
  [
    { ...allUpdates, 'html.author': "O'Neill" },
    [window],
    metaTags('O&#39;Neill', '2009-12-05T11:34:06-0330', 'Shoal 1.0.0'),
  ],
  [{ ...allUpdates, 'html.meta.date': false }, [window], metaTags('a', 'b', 'Shoal 1.0.0')],
  [{ ...allUpdates, 'html.author': 'Me' }, [], metaTags('a', 'b', 'c')],
])('saving an edited page in a window updates its meta tags, with %j', async (preferences, plugins, expected) => {
  setClock('America/St_Johns');
  const { documents, document, readText } = await edit(`‸${metaTags('a', 'b', 'c')}`, preferences, plugins);
  await documents.save(document);
  expect(await readText('/project/page.html')).toBe(metaTags('a', 'b', 'c'));
  document.insert(' ');
  await documents.save(document);
  expect(await readText('/project/page.html')).toBe(` ${expected}`);
});

test('the Quick bar of Bluefish is taken over once', async () => {
  const { kernel, files, preferences } = await edit();
  const session = ['heading1', 'anchor...', 'bold', 'teleport'].map((name) => `quickbar_items: ${name}\r\n`).join('');
  await files.write('/home/.bluefish/session', new TextEncoder().encode(`\ufeff${session}`));
  const run = () => kernel.contributions(bluefishImporters).items[0]!.run('/home/.bluefish');
  expect(await run()).toBe('Added Heading 1, Anchor…, Bold. Found no button for "teleport".');
  expect(await run()).toBe('Found no button for "teleport".');
  expect(preferences.get({ id: 'html.quickBar', default: [] })).toEqual([
    'html.tag.h1',
    'html.dialog.anchor',
    'html.tag.b',
  ]);
});

test('another plugin adds a tag and a dialog as data, which go away with it', async () => {
  const details = definePlugin({
    id: 'details',
    version: '1.0.0',
    activate({ contribute }) {
      contribute(
        htmlTools,
        {
          id: 'html.summary',
          title: 'Summary',
          markup: '<summary>‸</summary>',
          menu: ['Tags', 'HTML5'],
          key: 'Ctrl-Alt-y',
        },
        {
          id: 'html.details',
          title: 'Details…',
          edits: ['details'],
          load: () => ({ element: 'details', attributes: { open: { kind: 'boolean', label: 'Open' } } }),
        },
      );
    },
  });
  const { use, kernel } = await edit('‸', {}, details);
  expect(await use('details', {})).toBe('<details>‸</details>');
  expect(await use('editTag', { open: true })).toBe('<details open>‸</details>');
  expect(await use('summary')).toBe('<details open><summary>‸</summary></details>');

  const places = () =>
    [...kernel.contributions(menus).items, ...kernel.contributions(keyBindings).items].filter(
      ({ command }) => command === 'html.summary',
    );
  expect(places()).toHaveLength(2);
  await kernel.setEnabled('details', false);
  expect(places()).toEqual([]);
  expect((await kernel.resolve(Commands)).get('html.summary')).toBeUndefined();
});
