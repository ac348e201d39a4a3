import { EditorSelection } from '@codemirror/state';
import { definePlugin } from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';
import { formatters, type Formatter } from '../../extend.js';
import editing from '../../plugin.js';

/** Indents every line, and gives the result as one change. */
const indentAll: Formatter['format'] = ({ state }, { indent, range = { from: 0, to: state.doc.length } }) => [
  { ...range, insert: state.sliceDoc(range.from, range.to).replace(/^ *(?=.)/gm, indent) },
];

async function start(text: string, formats: Formatter['format'][], preferences = {}) {
  const items = formats.map((format) => ({ title: 'Test', claims: () => true, format }));
  const plugin = definePlugin({
    id: 'layout',
    version: '1.0.0',
    activate: ({ contribute }) => void contribute(formatters, ...items),
  });
  const editor = await startTestEditor({ plugins: [editing, plugin], files: { '/project/a.txt': text }, preferences });
  onTestFinished(editor.dispose);
  const document = await editor.documents.open('/project/a.txt');
  return { ...editor, document, text: () => document.state.doc.toString() };
}

test('the cursor stays at its word, and one undo takes the layout back', async () => {
  const { run, document, text } = await start('one\ntwo\n  three', [() => undefined, indentAll]);
  document.dispatch({ selection: EditorSelection.create([4, 12].map((at) => EditorSelection.cursor(at))) });
  await run('edit.format');
  expect(text()).toBe('\tone\n\ttwo\n\tthree');
  expect(document.state.selection.ranges.map(({ head }) => text().slice(head, head + 3))).toEqual(['two', 'ree']);
  await run('edit.undo');
  expect(text()).toBe('one\ntwo\n  three');
});

test('each selection is formatted, and nothing else', async () => {
  const { run, document, text } = await start('a\nb\nc', [indentAll]);
  document.dispatch({ selection: EditorSelection.create([EditorSelection.range(0, 1), EditorSelection.range(4, 5)]) });
  await run('edit.formatSelection');
  expect(text()).toBe('\ta\nb\n\tc');
});

test.each([
  [true, '\ta\r\n\tb\n\tc\r\n'],
  [false, 'a\r\nb\nc\r\n'],
])('with format on save %s, mixed line ends are saved as they were', async (isOn, saved) => {
  const editor = await start('a\r\nb\nc\r\n', [indentAll], { 'editing.formatOnSave': isOn });
  await editor.documents.save(editor.document);
  expect(await editor.readText('/project/a.txt')).toBe(saved);
});

test.each<[string, Formatter['format']]>([
  ['boom', () => Promise.reject(new Error('boom'))],
  ['its formatter gave no answer', () => undefined],
  ['"layout"', () => [{ from: 0, to: 99, insert: '' }]],
  [
    '"layout"',
    () => [
      { from: 0, to: 2, insert: '' },
      { from: 1, to: 2, insert: '' },
    ],
  ],
])('a formatter that fails is reported with %s, and the save goes on', async (cause, format) => {
  const editor = await start('ab', [format], { 'editing.formatOnSave': true });
  editor.document.insert('x');
  await editor.documents.save(editor.document);
  expect(await editor.readText('/project/a.txt')).toBe('xab');
  expect(JSON.stringify(editor.messages)).toContain(JSON.stringify(cause).slice(1, -1));
});

test('an answer about a text that was edited meanwhile is dropped', async () => {
  const editMeanwhile: Formatter['format'] = (document, request) => {
    const changes = indentAll(document, request);
    document.insert('x');
    return changes;
  };
  const { run, text } = await start('a', [editMeanwhile]);
  await run('edit.format');
  expect(text()).toBe('xa');
});
