// What the editor does with a language, on the grammars that files get by default.
import { CompletionContext, type CompletionSource } from '@codemirror/autocomplete';
import { insertNewlineAndIndent } from '@codemirror/commands';
import { foldable, foldedRanges, syntaxTree } from '@codemirror/language';
import type { TextDocument } from '@shoal/core';
import { spansOf } from '@shoal/highlight';
import reference from '@shoal/reference/plugin';
import { expect, test } from 'vitest';
import { start, withCursor } from './editor.js';

async function completionsIn({ state }: TextDocument): Promise<string[]> {
  const { head } = state.selection.main;
  const context = new CompletionContext(state, head, false);
  const sources = state.languageDataAt<CompletionSource>('autocomplete', head);
  const results = await Promise.all(sources.map(async (source) => source(context)));
  return results.flatMap((result) => result?.options.map(({ label }) => label) ?? []);
}

function foldedTexts({ state }: TextDocument): string[] {
  const texts: string[] = [];
  foldedRanges(state).between(0, state.doc.length, (from, to) => void texts.push(state.sliceDoc(from, to)));
  return texts.sort();
}

const page = '<div>\n1</div><div>\n2</div><!--\n3--><?php\nfunction f() {\n4;} ?><script>if (a) {\n5}</script>';

test.each([
  ['<div', ['\n1', '\n2']],
  ['Comment', ['\n3']],
  ['PHP block', ['\nfunction f() {\n4;} ']],
  ['Function definition', ['\n4;']],
  ['If statement', ['\n5']],
  ['Braces', ['\n4;', '\n5']],
])('the blocks named %s fold and unfold in a PHP page', async (name, hidden) => {
  const { open, run } = await start();
  const document = await open('a.php', page);
  await run('bflang.foldByName', name);
  expect(foldedTexts(document)).toEqual(hidden);
  await run('bflang.unfoldByName', name);
  expect(foldedTexts(document)).toEqual([]);
});

test('a line that opens PHP can fold', async () => {
  const { state } = await (await start()).open('a.php', '<?php\necho "?>";\n?>');
  expect(foldable(state, 0, 5)).toEqual({ from: 5, to: 17 });
});

test.each([
  ['a.html', '<div cla‸ss="a"><div></div></div>', '<div class="a"><div></div><‸/div>'],
  ['a.html', '<p><b>a</b></p>‸', '<‸p><b>a</b></p>'],
  ['a.html', '<p>a‸b</p>', '<p>a‸b</p>'],
  ['a.xml', '‸<a><b/></a>', '<a><b/><‸/a>'],
  ['a.php', '<p‸><?php f() ?></p>', '<p><?php f() ?><‸/p>'],
  ['a.php', '<p><?p‸hp f("?>") ?></p>', '<p><?php f("?>") ?‸></p>'],
  ['a.js', 'f(‸")", g())', 'f(")", g())‸'],
  ['a.jsx', 'x = <a‸ b={1}><i/></a>', 'x = <a b={1}><i/><‸/a>'],
  ['a.css', '/‸* a */', '/* a *‸/'],
])('in %s the other end of %s is %s', async (name, text, expected) => {
  const { open, run } = await start();
  const document = await open(name, text);
  await run('bflang.jumpToOtherEnd');
  expect(withCursor(document)).toBe(expected);
});

test.each([
  ['a.js', 'function swim() {}', 'b.html', '<script>sw‸im()</script>'],
  ['a.php', '<?php function swim() {}', 'b.php', '<?php sw‸im();'],
  ['a.php', '<?php interface swim {}', 'b.php', '<?php new sw‸im();'],
  ['a.py', 'def swim(): pass', 'b.py', 'sw‸im()'],
])('a name that %s defines in %s is completed and found from %s', async (name, text, userName, use) => {
  const { open, run, documents } = await start();
  const library = await open(name, text);
  expect(await completionsIn(await open(userName, use))).toContain('swim');
  await run('bflang.jumpToDefinition');
  expect(documents.active).toBe(library);
  expect(library.state.selection.main.from).toBe(text.indexOf('swim'));
});

test('a definition is found in a document that a scanner reads', async () => {
  const { open, run, documents, languages } = await start();
  const library = await open('a.js', 'function swim() {}');
  languages.assign(library, 'bflang:Javascript');
  await open('b.js', 'sw‸im()');
  await run('bflang.jumpToDefinition');
  expect(documents.active).toBe(library);
});

test.each([
  ['a.php', '<?php $tide = 1; $t‸', '$tide'],
  ['a.php', '<?php fore‸', 'foreach'],
  ['a.php', '<?php f() ?><di‸', 'div'],
  ['a.html', '<section>‸', '</section>'],
  ['a.xml', '<a:b c="d">‸', '</a:b>'],
  ['a.js', 'Math.fl‸', 'floor'],
])('in %s, %s completes to %s', async (name, text, label) => {
  expect(await completionsIn(await (await start()).open(name, text))).toContain(label);
});

test.each([
  ['a.php', undefined, '<?php $a."b".str_rep‸', 'str_replace', true],
  ['a.php', undefined, '<?php $_SE‸', '$_SERVER', true],
  ['a.php', undefined, '<?php $a->str_rep‸', 'str_replace', false],
  ['a.php', undefined, '<?php // str_rep‸', 'str_replace', false],
  ['a.php', undefined, '<?php f() ?> str_rep‸', 'str_replace', false],
  ['a.php', 'bflang:PHP', '<?php str_rep‸', 'str_replace', true],
  ['a.php', 'bflang:PHP', '<?php "str_rep‸"', 'str_replace', false],
  ['a.php', 'bflang:PHP', '<?php f() ?> str_rep‸', 'str_replace', false],
  ['a.py', undefined, 'json.du‸', 'dumps', true],
  ['a.py', undefined, 'du‸', 'dumps', false],
])('in %s as %s, the reference completes %s to %s: %s', async (name, id, text, label, isOffered) => {
  const { open, languages } = await start({}, [reference]);
  const document = await open(name, text);
  languages.assign(document, id);
  await languages.whenReady();
  expect((await completionsIn(document)).includes(label)).toBe(isOffered);
});

test.each(['<br>‸', '<p>‸</p>', '<?php // fore‸', '<?php "fore‸"'])('nothing is completed at %s', async (text) => {
  expect(await completionsIn(await (await start()).open('a.php', text))).toEqual([]);
});

test.each([
  ['<?php ?>\n<p>‸a</p>', '<!-- <p>a</p> -->'],
  ['<?php\n‸f();', '// f();'],
  ['<script>\n‸f();\n</script>', '// f();'],
  ['<style>\n‸a {}\n</style>', '/* a {} */'],
])('a comment in the PHP page %j is written %s', async (text, line) => {
  const { open, run } = await start();
  const document = await open('a.php', text);
  await run('edit.toggleComment');
  expect(document.state.doc.line(2).text).toBe(line);
});

test.each([
  ['a.php', '<?php\nif ($a) {‸'],
  ['a.php', '<div>‸'],
  ['a.html', '<style>\na {‸\n</style>'],
  ['a.py', 'if a:‸'],
])('in %s, Enter after %j indents', async (name, text) => {
  const document = await (await start()).open(name, text);
  insertNewlineAndIndent(document);
  expect(withCursor(document)).toMatch(/\n[ \t]+‸/);
});

test.each([
  ['a.html', '<body>\n<h1>a</h1>‸\n</body>', ''],
  ['a.html', '<html>\n<body>\n<h1>a</h1>‸', ''],
  ['a.html', '<head>\n<meta name="a"\n      content="b">‸\n</head>', ''],
  ['a.html', '<body>\n<ul>\n\t<li>a</li></ul> b‸\n</body>', ''],
  ['a.html', '<body>\n<p>a</p>\n\n‸\n</body>', ''],
  ['a.html', '<p>\nsome\nwords‸ more\n</p>', ''],
  ['a.html', '<script>\nf(a,\n\tb);‸\n</script>', ''],
  ['a.html', '<div>\n\t\t<p>a</p>‸\n</div>', '\t\t'],
  ['a.html', '<div>\n\t<p>a</p>‸</div>', ''],
  ['a.html', '<div><p>a</p>‸\n</div>', '\t'],
  ['a.html', '<body>\n<p>a</p>\n<div>‸\n</div>\n</body>', '\t'],
  ['a.php', '<body>\n<h1><?= $a ?></h1>‸\n</body>', ''],
  ['a.xml', '<a>\n<b/>‸\n</a>', ''],
])('in %s, Enter in %j lines up with what the element holds', async (name, text, indentation) => {
  const document = await (await start()).open(name, text);
  insertNewlineAndIndent(document);
  expect(/\n([ \t]*)‸/.exec(withCursor(document))?.[1]).toBe(indentation);
});

test("a page has the styles that a scanner gives it, so the user's colours hold", async () => {
  const { state } = await (
    await start()
  ).open('a.php', '<a b="c">&lt;<?php f($d, <<<E\n e\nE); ?><script>`g`</script>');
  const spans = spansOf(syntaxTree(state)).map(({ from, to, style }) => `${style} ${state.sliceDoc(from, to)}`);
  expect(spans).toEqual(
    expect.arrayContaining([
      'attribute b',
      'string-no-spell-check "c"',
      'value &lt;',
      'preprocessor <?php',
      'function f',
      'variable $d',
      'string <<<E\n e\nE',
      'string `g`',
    ]),
  );
});
