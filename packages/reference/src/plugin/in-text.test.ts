import { CompletionContext } from '@codemirror/autocomplete';
import { EditorState, type Transaction } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { expect, test } from 'vitest';
import { ReferenceInText } from './in-text.js';

const [rope, post] = [
  { name: 'rope', required: true },
  { name: 'post', required: true },
];
const reference = new ReferenceInText({
  kind: 'group',
  name: 'Knots',
  children: [
    { kind: 'function', name: 'tie', parameters: [rope, { ...post, byName: 'always' }, { name: 'turns' }] },
    { kind: 'function', name: 'coil', parameters: [{ name: 'turns' }] },
    { kind: 'function', name: 'rest' },
  ],
});

test.each([
  ['a = t|', 'tie', 'a = tie([rope], post=post)'],
  ['c|;', 'coil', 'coil([]);'],
  ['r|', 'rest', 'rest()[]'],
  ['t|(a)', 'tie', undefined],
  ['from knots import t|', 'tie', undefined],
])('in %j, %s is completed to a call only where one is wanted', (sample, name, expected) => {
  const at = sample.indexOf('|');
  const state = EditorState.create({ doc: sample.replace('|', ''), selection: { anchor: at } });
  const { from, options } = reference.complete(new CompletionContext(state, at, false))!;
  const option = options.find(({ label }) => label === name)!;
  let written: string | undefined;
  function dispatch({ newDoc, newSelection: { main } }: Transaction): void {
    written = `${newDoc.sliceString(0, main.from)}[${newDoc.sliceString(main.from, main.to)}]${newDoc.sliceString(main.to)}`;
  }
  if (typeof option.apply === 'function') option.apply({ state, dispatch } as EditorView, option, from, at);
  expect(written).toBe(expected);
});
