import { moveLineDown } from '@codemirror/commands';
import { indentUnit } from '@codemirror/language';
import { html } from '@codemirror/lang-html';
import { EditorState } from '@codemirror/state';
import { startTestEditor } from '@shoal/testing';
import { encodeText } from '@shoal/text';
import { expect, onTestFinished, test } from 'vitest';
import { bookmarks } from './engine/bookmarks.js';
import { findCharacters } from './engine/characters.js';
import { openLineInPair, quoteInValue } from './engine/pairs.js';
import { selectBlock } from './engine/text/select-block.js';
import { countWords } from './engine/word-count.js';
import editing from './plugin.js';
import tools from './tools.js';

/** In a sample, `|` is the cursor, and two of them are a selection. */
async function edit(sample: string, preferences = {}, files = {}) {
  const editor = await startTestEditor({
    plugins: [editing, tools],
    preferences: { 'editing.marginColumn': 12, ...preferences },
    files: { '/project/a.txt': sample.replaceAll('|', ''), ...files },
  });
  onTestFinished(editor.dispose);
  const document = await editor.documents.open('/project/a.txt');
  const anchor = Math.max(0, sample.indexOf('|'));
  document.dispatch({ selection: { anchor, head: Math.max(anchor, sample.lastIndexOf('|') - 1) } });
  return { ...editor, document, text: () => document.state.doc.toString() };
}

test.each([
  ['joinLines', '  a|\n   b\nc', '  a b\nc'],
  ['joinLines', '|a\n\nb\n|c', 'a b\nc'],
  ['splitLines', '|  one two three four\nfive', '  one two\n  three four\nfive'],
  ['rewrap', 'code\n// one|\n// two three\n// four\ncode', 'code\n// one two\n// three\n// four\ncode'],
  ['rewrap', '|- one two three\n- a\n  b\n\nc\nd|', '- one two\n  three\n- a b\n\nc d'],
  ['rewrap', '|* a\n  * b\n  * c\n\t* d\n\t* e|', '* a\n  * b\n  * c\n\t* d\n\t* e'],
  ['rewrap', '  /**\n   * a|\n   * b\n   */', '  /**\n   * a b\n   */'],
  ['sortLines', 'b10\nB9\na\n', 'a\nB9\nb10\n'],
  ['sortLines', 'z\n|c\nb\n|a', 'z\nb\nc\na'],
  ['removeDuplicateLines', 'a\n\nb\n\na\n', 'a\n\nb\n\n'],
  ['stripTrailingSpace', 'a \t\n \nb\u00a0', 'a\n\nb\u00a0'],
  ['tabsToSpaces', '\ta\tb\n  \tc', '    a\tb\n    c'],
  ['spacesToTabs', '      a    b', '\t  a    b'],
])('%s makes %j into %j, in one undo step', async (name, sample, expected) => {
  const { run, text } = await edit(sample);
  await run(`edit.${name}`);
  expect(text()).toBe(expected);
  await run('edit.undo');
  expect(text()).toBe(sample.replaceAll('|', ''));
});

test.each([
  ['a {\n  b {\n    c\n  }\n}', {}, '  '],
  ['/**\n * a\n * b\n */\nc\n\td', { 'editing.useSpaces': true }, '\t'],
  ['a\n  b', { 'editing.detectIndentation': false }, '\t'],
  ['a\nb', { 'editing.useSpaces': true }, '    '],
])('%j with the preferences %j is indented by %j', async (sample, preferences, unit) => {
  expect((await edit(sample, preferences)).document.state.facet(indentUnit)).toBe(unit);
});

test.each([
  ['\ta {|}', '\ta {\n\t\t\n\t}'],
  ['<UL class="a">|</ul>', '<UL class="a">\n\t\n</ul>'],
  ['<p><br>|</p>', '<p><br></p>'],
])('Enter in %j opens a line only inside a pair', async (sample, expected) => {
  const { document, text } = await edit(sample);
  openLineInPair(document);
  expect(text()).toBe(expected);
});

test.each([
  ['<a href="<?= $row[|"', 'insert'],
  ['<a href="<?= $row["id|"', 'insert'],
  ['<a id="a" class="<?= $a["b"] ?> c {{ f(|">', 'insert'],
  ['<a href="<?= $row["id"] ?>|"', 'step over'],
  ['<a href="<?= $row["id|"] ?>"', undefined],
  ['<a href="a"><?php echo "b|"', undefined],
  ['<a href="<?= $url ?>|}', 'insert'],
  ['start = "{{|"', undefined],
])('in %s, a typed quote is taken to mean %s', (sample, expected) => {
  const state = EditorState.create({ doc: sample.replace('|', '') });
  expect(quoteInValue(state, sample.indexOf('|'), '"')).toBe(expected);
});

test('selecting the block again and again takes in more', () => {
  let state = EditorState.create({ doc: '<ul><li>a b</li></ul>', selection: { anchor: 9 }, extensions: html() });
  const selected = [];
  while (selectBlock({ state, dispatch: (transaction) => (state = transaction.state) }))
    selected.push(state.sliceDoc(state.selection.main.from, state.selection.main.to));
  expect(selected).toEqual(['a b', '<li>a b</li>', '<ul><li>a b</li></ul>']);
});

test.each(['see "b c.|txt".', 'at /b%20c.tx|t#x', '|b c.txt:1|'])('the file named in %j is opened', async (sample) => {
  const { run, documents } = await edit(sample, {}, { '/project/b c.txt': '' });
  await run('edit.openFileAtCursor');
  expect(documents.active!.name).toBe('b c.txt');
});

test('a file is inserted in its own encoding', async () => {
  const { run, answer, text } = await edit(
    'a|b',
    {},
    { '/project/b.txt': encodeText('é\r\n', { encoding: 'utf-16le', byteOrderMark: true }) },
  );
  answer(['/project/b.txt']);
  await run('edit.insertFile');
  expect(text()).toBe('aé\nb');
});

test.each([true, false])('a save keeps the old file only if asked to: %s', async (keeps) => {
  const { document, documents, files, readText } = await edit('old', { 'editing.backup': keeps });
  document.insert('x');
  await documents.save(document);
  await documents.save(document);
  expect((await files.stat('/project/a.txt~')) && (await readText('/project/a.txt~'))).toBe(keeps ? 'old' : undefined);
});

test('characters are found by name, by code and by themselves', () => {
  const first = (query) => findCharacters(query)[0]?.character;
  expect(['right arrow', 'euro sign', 'U+732b', 'é', 'u+d800', 'zzzz'].map(first)).toEqual([
    '→',
    '€',
    '猫',
    'é',
    undefined,
    undefined,
  ]);
});

test('words are counted across lines and scripts', () => {
  const { doc } = EditorState.create({ doc: "It's a well-kept café - 猫が\n".repeat(100) });
  expect(countWords(doc)).toBe(600);
});

test.each([
  ['as many lines', 'new\n', 1],
  ['twice the lines', 'new\nnew\n', 2],
])('a bookmark keeps its place in a text that one change rewrites with %s', async (_, lines, factor) => {
  const { run, document } = await edit('|' + 'old\n'.repeat(2000));
  await run('bookmarks.import', [{ path: '/project/a.txt', line: 701 }]);
  document.dispatch({ changes: { from: 0, to: document.state.doc.length, insert: lines.repeat(2000) } });
  expect(document.state.field(bookmarks).map(({ at }) => at)).toEqual([700 * 4 * factor]);
});

test('a bookmark goes with its line when lines that begin alike are sorted', async () => {
  const { run, document } = await edit('|item c\nitem a\nitem b');
  await run('bookmarks.toggle');
  await run('edit.sortLines');
  expect(document.state.field(bookmarks).map(({ at }) => document.state.doc.lineAt(at).text)).toEqual(['item c']);
});

test('the bookmarks of a closed file go along when its folder is moved, and when that is undone', async () => {
  const { run, documents, files } = await edit('|');
  await files.write('/project/old/b.txt', encodeText('one\ntwo'));
  await run('bookmarks.import', [{ path: '/project/old/b.txt', line: 2 }]);
  async function marksIn(path: string) {
    const document = await documents.open(path);
    documents.close(document);
    return document.state.field(bookmarks, false)?.map(({ at }) => at);
  }
  await run('file.move', [{ from: '/project/old', to: '/project/new' }]);
  expect(await marksIn('/project/new/b.txt')).toEqual([4]);
  await run('edit.undoInFiles');
  expect(await marksIn('/project/old/b.txt')).toEqual([4]);
});

test('bookmarks follow edits, and are found again in a file that changed while it was closed', async () => {
  const { run, answer, document, documents, files } = await edit('one\n|two\nthree\nfour');
  const marked = ({ state }) => state.field(bookmarks).map(({ at, name }) => `${state.doc.lineAt(at).text} ${name}`);
  answer({ name: 'Mine' });
  await run('bookmarks.name');
  await run(
    'bookmarks.import',
    [2, 4].map((line) => ({ path: '/project/a.txt', line })),
  );
  const expected = ['two Mine', 'four undefined'];
  document.insert('\n');
  expect(marked(document)).toEqual(expected);
  document.dispatch({ selection: { anchor: 4 } });
  moveLineDown(document);
  expect(marked(document)).toEqual(expected);
  document.dispatch({ changes: { from: 0, to: document.state.doc.length, insert: 'zero\none\n\ntwo\nfour' } });
  expect(marked(document)).toEqual(expected);

  await documents.rename('/project/a.txt', '/project/b.txt');
  documents.close(document);
  await files.write('/project/b.txt', encodeText('two\nx\nx\nx\nx\nx\nx\nfour'));
  const again = await documents.open('/project/b.txt');
  expect(marked(again)).toEqual(expected);
  await run('bookmarks.previous');
  await run('bookmarks.toggle');
  expect(marked(again)).toEqual(['two Mine']);
});
