import { EditorState, Transaction } from '@codemirror/state';
import { commands, Commands, definePlugin, editorExtensions } from '@shoal/core';
import editing from '@shoal/editing/plugin';
import htmlTools from '@shoal/html-tools/plugin';
import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';

const text = '<p>é & b</p>\nsecond';
const readOnly = definePlugin({
  id: 'read-only',
  version: '1.0.0',
  activate: ({ contribute }) => void contribute(editorExtensions, { extension: EditorState.readOnly.of(true) }),
});

async function openReadOnly() {
  const editor = await startTestEditor({ plugins: [editing, htmlTools, readOnly], files: { '/project/a.html': text } });
  onTestFinished(editor.dispose);
  const document = await editor.documents.open('/project/a.html');
  return { ...editor, document, textNow: () => document.state.doc.toString() };
}

test('insert and dispatch leave a read-only document alone, and the user is told why', async () => {
  const { document, textNow, messages } = await openReadOnly();
  document.insert('<b>', '</b>');
  document.dispatch({ changes: { from: 0, to: 3 }, filter: false });
  document.dispatch({ selection: { anchor: 2 } });
  expect([textNow(), document.modified, document.state.selection.main.head]).toEqual([text, false, 2]);
  expect(messages).toEqual(['a.html is read-only.', 'a.html is read-only.']);
});

test('no command changes a read-only document, and those of the Edit menu are disabled', async () => {
  const { kernel, run, textNow } = await openReadOnly();
  const list = kernel.contributions(commands);
  const tried = list.items.filter((command) => /^shoal\.(editing|html-tools)/.test(list.ownerOf(command)!));
  await run('edit.selectAll');
  const registry = await kernel.resolve(Commands);
  expect(['edit.cut', 'edit.paste', 'edit.copy'].map((id) => registry.get(id)!.enabled!())).toEqual([
    false,
    false,
    true,
  ]);
  // A command that needs a dialog or the clipboard fails here, before it could change anything.
  for (const { id } of tried) await run(id).catch(() => {});
  expect(tried.length).toBeGreaterThan(50);
  expect(textNow()).toBe(text);
});

test('a read-only document follows its file, and takes changes that are marked as remote', async () => {
  const { document, documents, files, textNow } = await openReadOnly();
  await files.write('/project/a.html', Buffer.from('new'));
  await documents.revert(document);
  document.dispatch({ changes: { from: 3, insert: 'er' }, annotations: Transaction.remote.of(true) });
  expect(textNow()).toBe('newer');
});
