import { EditorState, Transaction } from '@codemirror/state';
import type { Plugin } from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';

async function startWith(example: string, files: Record<string, string>) {
  const { default: plugin }: { default: Plugin } = await import(`../examples/${example}/${example}.js`);
  const editor = await startTestEditor({ plugins: [plugin], files });
  onTestFinished(editor.dispose);
  return editor;
}

test('the plugin of the README inserts the date', async () => {
  const { documents, run } = await startWith('insert-date', { '/project/a.txt': '.' });
  const document = await documents.open('/project/a.txt');
  await run('date.insert');
  expect(document.state.doc.toString()).toMatch(/^\w{3} \w{3} \d\d \d{4}\.$/);
});

test('the read-only example locks only the files below vendor, and lets a remote change through', async () => {
  const { documents } = await startWith('read-only', { '/project/vendor/a.txt': 'a', '/project/b.txt': 'b' });
  const [locked, free] = [await documents.open('/project/vendor/a.txt'), await documents.open('/project/b.txt')];
  for (const document of [locked, free]) document.insert('!');
  expect([locked.state.sliceDoc(), free.state.sliceDoc()]).toEqual(['a', '!b']);
  locked.dispatch({ changes: { from: 1, insert: '2' }, annotations: Transaction.remote.of(true) });
  expect([locked.state.sliceDoc(), locked.state.facet(EditorState.readOnly)]).toEqual(['a2', true]);
});
