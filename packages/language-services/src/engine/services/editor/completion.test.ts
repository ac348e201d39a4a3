import { CompletionContext } from '@codemirror/autocomplete';
import { EditorSelection, EditorState } from '@codemirror/state';
import { afterAll, expect, test } from 'vitest';
import { createServiceClient } from '../client.js';
import type { Dialect } from '../dialects.js';
import { completionSource } from './completion.js';
import type { Site } from './site.js';

const client = createServiceClient();
afterAll(client.stop);

const folders = {
  '/site/pages': ['about.html', 'my photo (1).png', 'img/'],
  '/site': ['main.css', 'logo.svg'],
  '/site/pages/img': ['a.png'],
};
const sheets = {
  '/site/main.css':
    '@import "more.css"; .card { & .title:not(.md\\:wide) { margin: 0.5em } } #top, a[href=".x"] { color: #abc }',
  '/site/more.css': '@import url(main.css); @layer base { .imported {} }',
};
const site: Site = {
  path: '/site/pages/index.html',
  root: '/site',
  list: async (folder) =>
    folders[folder].map((name) => ({ name: name.replace('/', ''), kind: name.endsWith('/') ? 'folder' : 'file' })),
  namesOfSheet: (path) => client.call('namesOfSheet', [sheets[path], 'css']),
};

/** The list at the `|` of a text, as it opens while typing. */
async function listAt(dialect: Dialect, marked: string, explicit = false) {
  const at = marked.indexOf('|');
  const state = EditorState.create({ doc: marked.replace('|', ''), selection: { anchor: at } });
  const report = (error: unknown): never => {
    throw error;
  };
  const result = await completionSource({ client, dialect, site: () => site, report })(
    new CompletionContext(state, at, explicit),
  );
  function accept(label: string): string {
    const option = result!.options.find((candidate) => candidate.label === label)!;
    let next = state;
    (option.apply as any)({ state, dispatch: (transaction) => (next = transaction.state) }, option, result!.from, at);
    const { head } = next.selection.main;
    return `${next.sliceDoc(0, head)}|${next.sliceDoc(head)}`;
  }
  return { labels: result?.options.map(({ label }) => label) ?? [], options: result?.options, accept };
}

test.each<[Dialect, string, string, string]>([
  ['html', '<p><sp|</p>', 'span', '<p><span|></span></p>'],
  ['html', '<ba|', 'base', '<base|>'],
  ['html', '<|Hello', 'b', '<b|></b>Hello'],
  ['html', '<di|x class="a">', 'div', '<div| class="a">'],
  ['html', '<ul><li>a</li></|', 'ul', '<ul><li>a</li></ul>|'],
  ['html', '<div></d|>', 'div', '<div></div>|'],
  ['html', '<input ty|>', 'type', '<input type="|">'],
  ['html', '<input ty|="text">', 'type', '<input type|="text">'],
  ['html', '<input req|>', 'required', '<input required|>'],
  ['html', '<input type="|', 'checkbox', '<input type="checkbox|"'],
  ['html', '<input type="|>\n<a href="x">', 'radio', '<input type="radio|">\n<a href="x">'],
  ['html', '<input type="ra|nge">', 'radio', '<input type="radio|">'],
  ['html', 'a &cop| b', '&copy;', 'a &copy;| b'],
  ['html', '<style>a { col| }</style>', 'color', '<style>a { color: |; }</style>'],
  ['html', '<p style="margin:0;disp|">', 'display', '<p style="margin:0;display: |;">'],
  ['html', '<p style="display: fl|">', 'flex', '<p style="display: flex|">'],
  ['html', '<img src="my|">', 'my photo (1).png', '<img src="my%20photo%20%281%29.png|">'],
  ['html', '<img src="i|', 'img/', '<img src="img/|"'],
  ['html', '<img src="img/|b.png?v=1">', 'a.png', '<img src="img/a.png|?v=1">'],
  ['html', '<a href="/|">', 'logo.svg', '<a href="/logo.svg|">'],
  ['html', '<h1 id="top"><a href="#|">', 'top', '<h1 id="top"><a href="#top|">'],
  [
    'php',
    '<?php if ($a > "<b") { ?><input value="<?= "x" ?>" ty|>',
    'type',
    '<?php if ($a > "<b") { ?><input value="<?= "x" ?>" type="|">',
  ],
  ['css', 'a { col|\n margin: 0 }', 'color', 'a { color: |;\n margin: 0 }'],
  ['css', 'a { margin: 0; col|: red }', 'color', 'a { margin: 0; color|: red }'],
  ['css', 'a { grid-area: a| }', 'auto', 'a { grid-area: auto| }'],
  ['css', 'a:ho| {}', ':hover', 'a:hover| {}'],
  ['css', 'a { background: url(../l|) }', 'logo.svg', 'a { background: url(../logo.svg|) }'],
  ['css', 'a { background: url("../l| }', 'logo.svg', 'a { background: url("../logo.svg|") }'],
  ['css', '@import "../|";', 'main.css', '@import "../main.css|";'],
  ['scss', '$gap: 1px; a { margin: $g| }', '$gap', '$gap: 1px; a { margin: $gap| }'],
  ['less', '@gap: 1px; a { margin: @g| }', '@gap', '@gap: 1px; a { margin: @gap| }'],
  ['json', '[{ "name": 1 }, { "na|" }]', '"name"', '[{ "name": 1 }, { "name"| }]'],
])('in %s, %j with %s gives %j', async (dialect, text, label, result) => {
  expect((await listAt(dialect, text)).accept(label)).toBe(result);
});

test.each<[Dialect, string]>([
  ['html', '<p>some wor|'],
  ['html', '<!-- <di| -->'],
  ['html', '<script>let x = a<b|</script>'],
  ['html', '<a href="https://example.org/|">'],
  ['html', '<a href="missing/|">'],
  ['html', '<a title="a <b|">'],
  ['php', '<?php echo "<di|"; ?>'],
  ['php', '<p <?php ech|'],
  ['css', 'a { /* col| */ }'],
  ['css', 'a { content: "re|" }'],
  ['scss', 'a { // col|\n}'],
])('in %s, nothing is offered at %j', async (dialect, text) => {
  expect((await listAt(dialect, text)).labels).toEqual([]);
});

test('a value is offered no properties, and an image no pages', async () => {
  expect((await listAt('css', 'a { grid-area: a| }')).labels).not.toContain('align-content');
  expect((await listAt('html', '<img src="|">')).labels).toEqual(['my photo (1).png', 'img/']);
});

test.each<[Dialect, string, string, string]>([
  ['html', 'a &am|', '&amp;', '&amacr;'],
  ['html', 'a &cop|', '&copy;', '&copf;'],
  ['css', 'a { margin: 10p| }', '10px', '10pc'],
  ['css', 'a { margin: 1.5r| }', '1.5rem', '1.5rch'],
])('in %s, at %j, %s goes before %s', async (dialect, text, usual, rare) => {
  const { options } = await listAt(dialect, text);
  const boostOf = (label: string) => options!.find((option) => option.label === label)!.boost!;
  expect(boostOf(usual)).toBeGreaterThan(boostOf(rare));
});

test('classes and ids come from the page’s style sheets and their imports, without those that are there', async () => {
  const head = '<link rel="stylesheet" href="../main.css?v=2"><style>.own, #side {}</style><i id="side">';
  expect((await listAt('html', `${head}<p class="card t|">`)).labels).toEqual(['own', 'title', 'md:wide', 'imported']);
  expect((await listAt('html', `${head}<p id="|">`)).labels).toEqual(['top']);
});

test('a value is written at every cursor', async () => {
  const selection = EditorSelection.create([12, 25].map((at) => EditorSelection.cursor(at)));
  const extensions = EditorState.allowMultipleSelections.of(true);
  let state = EditorState.create({ doc: 'a{display:fl}b{display:fl}', selection, extensions });
  const source = completionSource({ client, dialect: 'css', site: () => undefined, report: () => undefined });
  const { from, options } = (await source(new CompletionContext(state, 12, false)))!;
  const flex = options.find(({ label }) => label === 'flex')!;
  (flex.apply as any)({ state, dispatch: (transaction) => (state = transaction.state) }, flex, from, 12);
  expect(state.sliceDoc()).toBe('a{display:flex}b{display:flex}');
});
