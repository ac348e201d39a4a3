import { history, undo } from '@codemirror/commands';
import { EditorSelection, EditorState } from '@codemirror/state';
import { definePlugin, editorExtensions } from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';
import alternatives from './plugin.js';

const extension = [history(), EditorState.allowMultipleSelections.of(true)];
const basics = definePlugin({
  id: 'basics',
  version: '1.0.0',
  activate: ({ contribute }) => void contribute(editorExtensions, { extension }),
});

async function edit(text: string, preferences = {}) {
  const editor = await startTestEditor({ plugins: [alternatives, basics], preferences });
  onTestFinished(editor.dispose);
  const document = editor.documents.create({ text, name: 'zoo.txt' });
  return { ...editor, document, text: () => document.state.sliceDoc() };
}

test('the document is resolved with the head and the count of the preferences', async () => {
  const { run, answer, text, messages } = await edit('#/a/b/c/ ~@/d/e/', {
    'alternatives.head': '#',
    'alternatives.total': 3,
  });
  answer('Variant 3');
  await run('alternatives.resolveDocument');
  expect([text(), messages]).toEqual(['c ~@/d/e/', ['Resolved 1 directive']]);
});

test('each of several selections is resolved, in one undo step', async () => {
  const source = '~@/a/b/ ~@/c/d/ ~@/e/f/';
  const { run, text, document } = await edit(source);
  document.dispatch({
    selection: EditorSelection.create([EditorSelection.range(0, 7), EditorSelection.range(16, 23)]),
  });
  await run('alternatives.resolveSelection', 1);
  expect(text()).toBe('a ~@/c/d/ e');
  undo(document);
  expect(text()).toBe(source);
});

test('a malformed directive is named and visited, and nothing changes', async () => {
  const { run, text, document } = await edit('~@/a/b/\n ~@|c');
  await expect(run('alternatives.resolveDocument', 1)).rejects.toThrow('zoo.txt:2:2: malformed directive "~@|c"');
  expect([text(), document.state.selection.main.head]).toEqual(['~@/a/b/\n ~@|c', 9]);
});
