import { CompletionContext, type Completion } from '@codemirror/autocomplete';
import type { EditorState, TransactionSpec } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { describe, expect, test } from 'vitest';
import {
  around,
  fromFolder,
  installedFolder,
  isInstalled,
  ownFolder,
  stateOf,
  withCursor,
  type Source,
} from '../../../test/definitions.js';
import { completeFromDefinition } from './completion.js';
import { findDefinition, otherDocuments } from '../../index.js';

const complete = (state: EditorState, explicit = false) =>
  completeFromDefinition(new CompletionContext(state, state.selection.main.head, explicit));
const labels = (state: EditorState, explicit?: boolean): string[] =>
  complete(state, explicit)?.options.map(({ label }) => label) ?? [];

/** The text after the first completion is picked. */
function accept(source: Source, text: string): string {
  let state = stateOf(source, text);
  const {
    from,
    options: [first],
  } = complete(state)!;
  const view = { state, dispatch: (...specs: TransactionSpec[]) => void (state = state.update(...specs).state) };
  (first!.apply as Exclude<Completion['apply'], string | undefined>)(
    view as EditorView,
    first!,
    from,
    state.selection.main.head,
  );
  return withCursor(state);
}

const words = around(
  `<group><autocomplete append="();" backup_cursor="2"/><element pattern="print"/><element pattern="prune"><autocomplete enable="0"/></element></group>
   <element pattern="private" autocomplete="1"/>
   <element pattern="proc" autocomplete_append=" x"/>
   <element pattern="prose"/>
   <element pattern="loop"><autocomplete string="loop {&#10;&#10;}" backup_cursor="2"/></element>
   <element pattern="off"><autocomplete enable="1" class="extras"/></element>
   <element pattern="a.b.c" autocomplete="1"/>
   <element id="brace" pattern="{" starts_block="1"/><element pattern="}" ends_block="1" blockstartelement="brace"/>
   <element pattern="break"><autocomplete enable="1" condition_mode="3" condition_blockstartidref="brace"/></element>
   <element pattern="def" identifier_mode="1" identifier_jump="1" identifier_autocomp="1"/>
   <element pattern="$[a-z]+" is_regex="1" identifier_mode="2" identifier_autocomp="1"/>
   <element pattern="'"><context symbols=" '" autocomplete_case_insens="1"><element pattern="Inner" autocomplete="1"/><element pattern="'" ends_context="1"/></context></element>`,
  { symbols: " .;(){}'&#10;", header: '<option name="extras" default="0"/>' },
);

const markup = around(
  `<group attrib_autocomplete_append="=&quot;&quot;" attrib_autocomplete_backup_cursor="1">
     <tag name="box" attributes="width,wrap"><attribute name="kind" values="round,square"/></tag><tag name="br" no_close="1"/><tag name="i"/>
   </group>`,
  { symbols: ' &lt;&gt;&#10;' },
);

test.each([
  ['pr‸', ['print();', 'private', 'proc x']],
  ['xpr‸', []],
  ['PR‸', []],
  ['private‸', []],
  ['of‸', []],
  ['a.b‸', ['a.b.c']],
  ['br‸', []],
  ['{ br‸', ['break']],
  ["'pr‸", []],
  ["'in‸", ['Inner']],
  ['def first(); def (fine); fi‸', ['first']],
  ['$alpha $beta $a‸', ['$alpha']],
])('%s offers %j', (text, expected) => expect(labels(stateOf(words, text))).toEqual(expected));

test.each([
  [words, 'pri‸', 'print(‸);'],
  [words, '  lo‸', '  loop {\n  ‸\n  }'],
  [markup, '<bo‸', '<box>‸</box>'],
  [markup, '<box wi‸>', '<box width="‸">'],
  [markup, '<box kind="s‸">', '<box kind="square"‸>'],
  [markup, '<box wrap="a">‸', '<box wrap="a">‸</box>'],
  [markup, '<box><i></i><br> <‸', '<box><i></i><br> </box>‸'],
])('picking the first completion, case %#', (source, text, expected) => expect(accept(source, text)).toBe(expected));

test.each([
  ['<box kind="‸">', ['"round"', '"square"']],
  ['<box><br>‸', []],
  ['<box><i/>‸', []],
  ['<box><i></i>‸', []],
  ['<box>‸</box>', []],
  ['<box> a >‸', []],
])('%s offers %j', (text, expected) => expect(labels(stateOf(markup, text))).toEqual(expected));

test('with nothing typed, only a request offers something', () => {
  expect(labels(stateOf(markup, '<box ‸>'))).toEqual([]);
  expect(labels(stateOf(markup, '<box ‸>'), true)).toEqual(['kind=""', 'width=""', 'wrap=""']);
});

test('the options switch completion and closing tags off', () => {
  expect(labels(stateOf({ ...words, options: { load_completion: false } }, 'pr‸'))).toEqual([]);
  expect(labels(stateOf({ ...markup, options: { autocomplete_tags: false } }, '<bo‸'))).toEqual(['<box']);
});

test('a script in a page gets the identifiers of an open JavaScript file, and finds them there', () => {
  const script = stateOf(fromFolder(ownFolder, 'javascript'), 'function shoalSize() {}');
  const page = (text: string) =>
    stateOf(
      fromFolder(ownFolder, 'html'),
      text,
      otherDocuments.of(() => [script]),
    );
  expect(labels(page('<script>shoal‸</script>'))).toEqual(['shoalSize']);
  expect(labels(page('<p>shoal‸</p>'))).toEqual([]);
  expect(findDefinition(page('<script>shoalSize()</script>'), 10)).toEqual({ state: script, from: 9, to: 18 });
});

test('the nearest definition before a word goes first, then the first after it', () => {
  const state = stateOf(words, 'go; def go; def go; go; stop');
  expect([1, 21, 26].map((position) => findDefinition(state, position)?.from)).toEqual([8, 16, undefined]);
});

describe.skipIf(!isInstalled)('with the definitions of bluefish-data, if it is installed', () => {
  test.each([
    ['php', '<?php array_fli‸', 'array_flip'],
    ['php', '<?php $total = 1; $to‸', '$total'],
    ['php', '<?php function mine() {} min‸', 'mine'],
    ['php', '<script>docum‸', 'document'],
    ['html', '<tab‸', '<table></table>'],
    ['html', '<a hre‸', 'href=""'],
    ['html', '<ul><li>a</li></‸', '</ul>'],
    ['xml', '<any><thing a="b">‸', '</thing>'],
    ['xml', '<any><thing/></‸', '</any>'],
    ['css', 'p { background-col‸', 'background-color'],
    ['python', 'def swim(a):\n  pass\nsw‸', 'swim'],
    ['c', 'strcp‸', 'strcpy'],
  ])('%s: %s offers %s', (name, text, expected) => {
    const offered = labels(stateOf(fromFolder(installedFolder, name), text));
    expect(offered.map((label) => label.slice(0, expected.length))).toContain(expected);
  });
});
