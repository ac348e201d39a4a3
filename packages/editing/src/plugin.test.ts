import { EditorSelection } from '@codemirror/state';
import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';
import editing from './plugin.js';

async function edit(text: string, preferences = {}) {
  const editor = await startTestEditor({ plugins: editing, preferences });
  onTestFinished(editor.dispose);
  const document = editor.documents.create({ text });
  return { ...editor, document, text: () => document.state.doc.toString() };
}

test('Shift right indents with a tab by default, and Shift left takes it away', async () => {
  const { run, text } = await edit('a\nb');
  await run('edit.selectAll');
  await run('edit.shiftRight');
  expect(text()).toBe('\ta\n\tb');
  await run('edit.shiftLeft');
  expect(text()).toBe('a\nb');
});

test('with spaces, an indent is as wide as a tab', async () => {
  const { run, text } = await edit('a', { 'editing.useSpaces': true, 'editing.tabWidth': 3 });
  await run('edit.shiftRight');
  expect(text()).toBe('   a');
});

test('undo survives a change of preferences', async () => {
  const { run, text, document } = await edit('a');
  document.insert('b');
  await run('editing.wrapLines.toggle');
  await run('edit.undo');
  expect(text()).toBe('a');
  await run('edit.redo');
  expect(text()).toBe('ba');
});

test('an insertion goes round each of several selections', async () => {
  const { run, text, document } = await edit('one two one');
  document.dispatch({ selection: EditorSelection.range(0, 3) });
  await run('edit.selectNext');
  document.insert('<', '>');
  expect(text()).toBe('<one> two <one>');
});

test.each([
  ['2', 4],
  ['2:3', 6],
  ['99:99', 13],
])('going to line %s puts the cursor at %i', async (place, offset) => {
  const { run, answer, document } = await edit('one\ntwo\nthree');
  answer({ place });
  await run('edit.goToLine');
  expect(document.state.selection.main.head).toBe(offset);
});
