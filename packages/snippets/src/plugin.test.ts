import { undo, history } from '@codemirror/commands';
import { EditorSelection, EditorState } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { bluefishImporters, definePlugin, editorExtensions, keyBindings } from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parseSnippets } from './index.js';
import snippets from './plugin.js';
import { indexOf } from './engine/tree.js';

const stored = '/settings/snippets';
const library = `<snippets><branch title="A">
<leaf type="insert" title="wrap"><before>&lt;%0></before><after>&lt;/%0></after><param name="Tag"/></leaf>
<leaf type="snr" title="selected" region="s"><searchpat>a</searchpat><replacepat>bb</replacepat></leaf>
<leaf type="snr" title="everywhere" region="a"><searchpat>a</searchpat><replacepat>c</replacepat></leaf>
</branch><branch title="B"/></snippets>`;
const allIds = ['/A', '/A/wrap', '/A/selected', '/A/everywhere', '/B'];

const undoable = definePlugin({
  id: 'undoable',
  version: '1.0.0',
  activate({ contribute }) {
    contribute(editorExtensions, { extension: [history(), EditorState.allowMultipleSelections.of(true)] });
    contribute(editorExtensions, { extension: keymap.of([{ key: 'Mod-Home' }]) });
    contribute(keyBindings, { key: 'Ctrl-k', command: 'snippets.export' });
  },
});

async function start(files: Record<string, string> = { [stored]: library }) {
  const editor = await startTestEditor({ plugins: [snippets, undoable], files });
  onTestFinished(editor.dispose);
  // Without a window, the library is read at the first command.
  editor.answer(undefined);
  await editor.run('snippets.export');
  const ids = async (path = stored) => [...indexOf(parseSnippets(await editor.readText(path))).keys()];
  const overwrite = (text: string) => editor.files.write(stored, new TextEncoder().encode(text));
  return { ...editor, ids, overwrite };
}

test('snippets act on each selection, as one undo step', async () => {
  const { documents, run, answer, messages } = await start();
  const document = documents.create({ text: 'a a a' });
  await run('snippets.run:/A/selected');
  document.dispatch({ selection: EditorSelection.create([EditorSelection.range(0, 1), EditorSelection.range(4, 5)]) });
  answer(undefined, { 0: 'i' });
  await run('snippets.run:/A/wrap');
  await run('snippets.run:/A/wrap');
  await run('snippets.run:/A/selected');
  expect(document.state.sliceDoc()).toBe('<i>bb</i> a <i>bb</i>');
  expect(messages).toEqual([expect.stringContaining('nothing is selected'), 'Replaced 2 matches.']);
  undo(document);
  expect(document.state.sliceDoc()).toBe('<i>a</i> a <i>a</i>');
  undo(document);
  expect(document.state.sliceDoc()).toBe('a a a');
});

test('a snippet can replace in all open files', async () => {
  const { documents, run, messages } = await start();
  for (const text of ['aa', 'Ab']) documents.create({ text });
  await run('snippets.run:/A/everywhere');
  expect(documents.all.map(({ state }) => state.sliceDoc())).toEqual(['cc', 'cb']);
  expect(messages).toEqual(['Replaced 3 matches in 2 files.']);
});

test('the first edit stores the default set along with it', async () => {
  const { run, answer, ids, files } = await start({});
  expect(await files.stat(stored)).toBeUndefined();
  answer({ title: 'Mine' }, { title: 'Sign', before: 'me' });
  await run('snippets.newTopBranch', '/HTML/Link');
  await run('snippets.newInsert');
  expect(await ids()).toEqual(expect.arrayContaining(['/HTML/Link', '/Mine', '/Mine/Sign']));
});

test('entries move in all four directions, and a deletion can be undone', async () => {
  const { run, ids } = await start();
  await run('snippets.moveDown', '/A/wrap');
  await run('snippets.moveUp', '/A/everywhere');
  await run('snippets.moveOut');
  expect(await ids()).toEqual(['/A', '/A/selected', '/A/wrap', '/everywhere', '/B']);
  await run('snippets.moveDown');
  await run('snippets.moveIn');
  const arranged = await ids();
  expect(arranged.at(-1)).toBe('/B/everywhere');
  await run('snippets.delete', '/A/selected');
  await run('snippets.delete', '/A');
  expect(await ids()).toEqual(['/B', '/B/everywhere']);
  await run('snippets.undoDelete');
  await run('snippets.undoDelete');
  expect(await ids()).toEqual(arranged);
});

test('an accelerator that is taken brings a warning, and moves only if the user agrees', async () => {
  const { run, answer, dialogs, readText, documents } = await start();
  documents.create();
  answer(
    { key: 'Mod-Home' },
    undefined,
    { key: 'Mod-k' },
    undefined,
    { key: 'Alt-,' },
    { key: 'Alt-,' },
    'Take it over',
  );
  for (const id of ['/A/wrap', '/A/wrap', '/A/wrap', '/A/selected']) await run('snippets.setAccelerator', id);
  expect(dialogs.flatMap(({ message }) => message ?? [])).toEqual([
    'Ctrl+Home already has a use in the text.',
    'Ctrl+K already runs “Snippets: Export…”.',
    'Alt+, already runs “Snippet: A › wrap”.',
  ]);
  expect((await readText(stored)).match(/title="\w+"[^>]*accelerator="[^"]*"/g)).toEqual([
    'title="selected" region="s" accelerator="&lt;Alt&gt;comma"',
  ]);
  await run('snippets.clearAccelerator', '/A/selected');
  expect(await readText(stored)).not.toContain('accelerator');
});

test('what is exported can be imported into a branch', async () => {
  const { run, answer, ids } = await start();
  answer('/project/one', '/project/one');
  await run('snippets.export', '/A/wrap');
  await run('snippets.import', '/B');
  expect(await ids('/project/one')).toEqual(['/wrap']);
  expect(await ids()).toEqual([...allIds, '/B/wrap']);
});

test('an edit keeps what another window wrote just before it', async () => {
  const { run, answer, ids, files, overwrite } = await start();
  const write = files.write.bind(files);
  vi.spyOn(files, 'write').mockImplementationOnce(async (...args) => {
    await overwrite(library.replace('<snippets>', '<snippets><branch title="Theirs"/>'));
    return write(...args);
  });
  answer({ title: 'C' });
  await run('snippets.edit', '/B');
  expect(await ids()).toEqual(['/Theirs', ...allIds.with(-1, '/C')]);
});

test('a form whose text cannot be stored comes back with it', async () => {
  const { run, answer, dialogs, readText } = await start();
  answer({ title: 'Feed', before: '\f', after: 'typed' }, { before: '' });
  await run('snippets.newInsert', '/B');
  expect(dialogs.at(-1)?.message).toMatch(/^Not saved: .*U\+000C/);
  expect(await readText(stored)).toContain('<after>typed</after>');
});

test('a library that cannot be parsed is reported, and never overwritten', async () => {
  const broken = '<snippets>\n<branch title="A">\n</snippets>';
  const { run, answer, messages, readText, overwrite, ids } = await start({ [stored]: broken });
  expect(messages).toEqual([expect.stringContaining(`${stored}:3:11: `)]);
  await expect(run('snippets.newTopBranch')).rejects.toThrow(`${stored}:3:11: `);
  expect(await readText(stored)).toBe(broken);
  await overwrite(library);
  answer({ title: 'C' });
  await run('snippets.newTopBranch');
  expect(await ids()).toEqual([...allIds, '/C']);
});

test('the snippets of Bluefish are imported once, and their file stays as it is', async () => {
  const { kernel, ids, readText } = await start({ '/home/.bluefish/snippets': library });
  const [importer] = kernel.contributions(bluefishImporters).items;
  expect(await importer!.run('/home/.bluefish')).toBe('Added 3 snippets from /home/.bluefish/snippets.');
  expect(await importer!.run('/home/.bluefish')).toBeUndefined();
  expect(await importer!.run('/project')).toBeUndefined();
  expect((await ids()).slice(0, 6)).toEqual([...allIds, '/HTML']);
  expect(await readText('/home/.bluefish/snippets')).toBe(library);
});
