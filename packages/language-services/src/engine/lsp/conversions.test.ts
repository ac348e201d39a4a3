import { snippet } from '@codemirror/autocomplete';
import { EditorState, Text } from '@codemirror/state';
import { expect, test } from 'vitest';
import { changesOf, offsetAt, positionAt } from './positions.js';
import { templateOf } from './snippet-syntax.js';

test.each([
  ['f(${1:a}, ${2:b})$0;', 'f([a], b);'],
  ['${2:b} $1', 'b []'],
  ['${1:i} < $1', '[i] < [i]'],
  ['\\$x = "${1:a\\\\b}" #{y} \\${z\\}', '$x = "[a\\b]" #{y} ${z}'],
  ['${1:new ${2:Thing}()}', '[new Thing()]'],
  ['${1|a\\,b,c|}', '[a,b]'],
  ['${1:{\\}}', '[]{}'],
  ['$TM_FILENAME${USER:me}${X/(.*)/${1:/upcase}/g} $ 5', 'me $ 5[]'],
  ['if {\n\t$0\n}', 'if {\n  []\n}'],
  ['${1:open', '[open]'],
])('the snippet %j inserts %j', (source, expected) => {
  let state = EditorState.create({ extensions: EditorState.allowMultipleSelections.of(true) });
  snippet(templateOf(source))({ state, dispatch: (transaction) => (state = transaction.state) }, null, 0, 0);
  const changes = state.selection.ranges.flatMap(({ from, to }) => [
    { from, insert: '[' },
    { from: to, insert: ']' },
  ]);
  expect(state.update({ changes }).newDoc.toString()).toBe(expected);
});

const doc = Text.of(['a😀b', 'c']);
const at = (line: number, character: number) => ({ line, character });

test('positions count UTF-16 units, and those past an end mean that end', () => {
  expect(positionAt(doc, 3)).toEqual(at(0, 3));
  expect([at(0, 99), at(1, 0), at(7, 0), at(-1, -1)].map((place) => offsetAt(doc, place))).toEqual([4, 5, 6, 0]);
  expect(() => offsetAt(doc, {} as never)).toThrow('not a pair of numbers');
});

test('edits are sorted, lose their CRLF, and are refused if they overlap', () => {
  const edit = (from: number, to: number, newText: string) => ({
    range: { start: at(0, from), end: at(0, to) },
    newText,
  });
  expect(changesOf(doc, [edit(3, 4, 'x\r\n'), edit(0, 0, '1'), edit(0, 0, '2')]).map(({ insert }) => insert)).toEqual([
    '1',
    '2',
    'x\n',
  ]);
  expect(() => changesOf(doc, [edit(0, 3, ''), edit(1, 4, '')])).toThrow('overlap');
});
