import { insertNewlineAndIndent, toggleComment } from '@codemirror/commands';
import { codeFolding, foldable, foldedRanges, indentOnInput } from '@codemirror/language';
import type { EditorState, StateCommand } from '@codemirror/state';
import { describe, expect, test } from 'vitest';
import {
  around,
  fromFolder,
  installedFolder,
  isInstalled,
  ownFolder,
  stateOf,
  withCursor,
} from '../../../test/definitions.js';
import { foldableBlocks, foldBlocks, inspect, matchingBlockEnds, unfoldBlocks, type Prose } from '../../index.js';

const html = fromFolder(ownFolder, 'html');
const javascript = fromFolder(ownFolder, 'javascript');

function after(state: EditorState, ...commands: StateCommand[]): EditorState {
  for (const command of commands) command({ state, dispatch: (transaction) => void (state = transaction.state) });
  return state;
}

describe('folding', () => {
  function foldOfFirstLine(state: EditorState): string | undefined {
    const range = foldable(state, 0, state.doc.line(1).to);
    return range ? state.sliceDoc(range.from, range.to) : undefined;
  }

  test.each([
    ['<div id="a">\nb\n</div>', '\nb\n'],
    ['<div\nid="a">\n</div>', '\nid="a">\n'],
    ['<b>a</b><ul><li>\n</li>\n</ul>', '<li>\n</li>\n'],
    ['<b>a</b>\n', undefined],
    ['<br>\n<p>\n', undefined],
    [`<div>\n${'<p>a</p>\n'.repeat(30_000)}</div>`, `\n${'<p>a</p>\n'.repeat(30_000)}`],
  ])('case %#', (text, folded) => expect(foldOfFirstLine(stateOf(html, text))).toBe(folded));

  test('a _foldable option keeps a block from folding', () => {
    expect(foldOfFirstLine(stateOf(javascript, 'f({\n}\n)'))).toBe('{\n}\n');
    expect(foldOfFirstLine(stateOf({ ...javascript, options: { Parentheses_foldable: false } }, 'f({\n}\n)'))).toBe(
      '\n',
    );
  });

  test('all blocks of one name fold and unfold together', () => {
    const state = stateOf(javascript, '/*\n*/ {\n{\n}} /*\n*/ {}', codeFolding());
    expect([...foldableBlocks(state)].map(([name, { length }]) => `${length} ${name}`)).toEqual([
      '2 Comment',
      '2 Braces',
    ]);
    const folded = after(state, foldBlocks('Comment'), foldBlocks('Comment'), foldBlocks('Braces'));
    expect(foldedRanges(folded).size).toBe(4);
    expect(foldedRanges(after(folded, unfoldBlocks('Braces'))).size).toBe(2);
  });
});

test.each([
  ['<div id="‸a"><div></div></div>', ['<div id="a">', '</div>'], 23],
  ['<div><p>a</d‸iv>', ['</div>', '<div>'], 0],
  ['<script>f(")"‸)</script>', [')', '('], 9],
  ['<div>a ‸b</div>', [], undefined],
  ['a</p‸>', ['</p>'], undefined],
])('the block ends at %s are %j', (text, ends, otherAt) => {
  const state = stateOf(html, text);
  const found = matchingBlockEnds(state, state.selection.main.head);
  expect([found.map(({ from, to }) => state.sliceDoc(from, to)), found[1]?.from]).toEqual([ends, otherAt]);
});

describe('comments', () => {
  const toggled = (state: EditorState): string =>
    after(state, toggleComment).doc.lineAt(state.selection.main.head).text;

  test.each([
    ['<p>‸a</p>', '<!-- <p>a</p> -->'],
    ['<script>\n‸a()\n</script>', '// a()'],
    ['<script>\n// ‸a()\n</script>', 'a()'],
    ['<style>\n‸p {}\n</style>', '/* p {} */'],
  ])('%j', (text, line) => expect(toggled(stateOf(html, text))).toBe(line));

  test.skipIf(!isInstalled).each([
    ['<p>‸a</p>', '<!-- <p>a</p> -->'],
    ['<?php\n‸a();\n?>', '// a();'],
    ['<?php a(); ?><script>\n‸b();\n</script>', '// b();'],
  ])('in the PHP of bluefish-data, if it is installed: %j', (text, line) => {
    expect(toggled(stateOf(fromFolder(installedFolder, 'php'), text))).toBe(line);
  });
});

describe('indentation and selection', () => {
  test.each([
    ['  if (a) {‸', '  if (a) {\n    ‸'],
    ['  a;‸', '  a;\n  ‸'],
    ['  {‸}', '  {\n    ‸\n  }'],
    ['    a;‸}', '    a;\n  ‸}'],
  ])('Enter in %j', (text, expected) =>
    expect(withCursor(after(stateOf(javascript, text), insertNewlineAndIndent))).toBe(expected),
  );

  test.each([
    ['a\n    ‸', 'a\n  }‸'],
    ['    a‸', '    a}‸'],
  ])('a brace typed in %j', (text, expected) => {
    const state = stateOf(javascript, text, indentOnInput());
    expect(withCursor(state.update(state.replaceSelection('}'), { userEvent: 'input.type' }).state)).toBe(expected);
  });

  test('smartselection adds to the characters of a word', () => {
    expect(stateOf(fromFolder(ownFolder, 'css'), 'a font-size').wordAt(4)).toMatchObject({ from: 2, to: 11 });
  });
});

describe('prose', () => {
  const proseIn = (state: EditorState, from = 0, to = state.doc.length): string[] =>
    state
      .languageDataAt<Prose>('prose', 0)[0]!
      .ranges(state, from, to)
      .map((range) => state.sliceDoc(range.from, range.to));

  test('in a page it is the text, the comments, and the strings of scripts', () => {
    const state = stateOf(html, '<p class="x" odd>caf&eacute; here</p><!--note--><script>var a = "said";</script>');
    expect(proseIn(state)).toEqual(['caf&eacute; here', '<!--note-->', '"said"']);
    expect(proseIn(state, 19, 22)).toEqual(['f&e']);
    expect(state.languageDataAt<Prose>('prose', 0)[0]!.decodeEntities).toBe(true);
  });

  test('the uppermost style decides, as the user has set it', () => {
    const text = 'code `one ${two} three`';
    expect(proseIn(stateOf(javascript, text))).toEqual(['`one ', ' three`']);
    expect(proseIn(stateOf({ ...javascript, styles: { string: 'string-no-spell-check' } }, text))).toEqual([]);
  });

  test('a context’s default_spellcheck goes before the language’s', () => {
    const source = around('<element pattern="!"><context symbols=" " default_spellcheck="0"/></element>', {
      properties: '<default_spellcheck enabled="1"/>',
    });
    expect(proseIn(stateOf(source, 'yes ! no'))).toEqual(['yes !']);
  });
});

test('an inspection names the pattern, the contexts and the blocks, with their places', () => {
  expect(inspect(stateOf(html, '<div><script>f("a")'), 15)).toMatchObject({
    pattern: { name: '"', style: 'string', place: { path: 'shoal-javascript.bfinc' } },
    contexts: [{ name: 'js.operand' }, { name: 'after >' }, { name: 'after <script' }, { name: 'top' }],
    blocks: [{ name: 'Parentheses' }, { name: '<script' }, { name: '<div' }],
  });
});
