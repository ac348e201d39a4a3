import { bluefishImporters, cliCommands, definePlugin, type PluginSet } from '@shoal/core';
import editing from '@shoal/editing/plugin';
import editingTools from '@shoal/editing/tools';
import { startTestEditor, type TestEditorOptions } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';
import bluefishImport from './plugin.js';

async function start(options: TestEditorOptions, others: PluginSet = []) {
  const editor = await startTestEditor({ ...options, plugins: [bluefishImport, others] });
  onTestFinished(editor.dispose);
  async function report() {
    let text = '';
    const call = { operands: [], resolvePath: String, print: (part: string) => (text += part) };
    const status = await editor.kernel.contributions(cliCommands).items[0]!.run(call as never);
    return { text, status };
  }
  return { ...editor, report };
}

test('definitions are copied once, and one of the same name is not replaced', async () => {
  const { report, readText } = await start({
    files: {
      '/home/.bluefish/a.bflang2': 'theirs',
      '/home/.bluefish/b.bfinc': 'include',
      '/home/.bluefish/c.bflang2': 'theirs',
      '/settings/languages/c.bflang2': 'mine',
    },
  });
  expect((await report()).text).toContain('Language definitions: Copied a.bflang2, b.bfinc. Left out c.bflang2');
  expect((await report()).text).not.toContain('Copied');
  expect(await readText('/settings/languages/a.bflang2')).toBe('theirs');
  expect(await readText('/settings/languages/c.bflang2')).toBe('mine');
});

test('preferences are taken unless they were chosen here or are out of range, however the file was saved', async () => {
  const session =
    '\uFEFF\r\neditor_tab_width: 3\r\neditor_indent_wspaces: 1\r\nview_line_numbers: 0\r\nautoindent: 1\r\n';
  const first = await start({ files: { '/home/.bluefish/session-2.0': session } }, editing);
  expect((await first.report()).text).toContain('Tab width: 3. Use spaces to indent, not tabs: on. Line numbers: off.');
  expect(first.preferences.get({ id: 'editing.tabWidth', default: 0 })).toBe(3);

  const files = { '/home/.bluefish/session-2.0': 'editor_tab_width: 3' };
  const chosen = await start({ files, preferences: { 'editing.tabWidth': 8 } }, editing);
  const wild = await start({ files: { '/home/.bluefish/session-2.0': 'editor_tab_width: 900' } }, editing);
  for (const { report } of [chosen, wild]) expect((await report()).text).not.toContain('Tab width');
});

test('the report says what failed and what was left, and a failure stops no other importer', async () => {
  const failing = definePlugin({
    id: 'a',
    version: '1.0.0',
    activate: ({ contribute }) =>
      void contribute(bluefishImporters, { title: 'Macros', run: () => Promise.reject(new Error('macros:3: broken')) }),
  });
  const files = { '/home/.bluefish/a.bflang2': '', '/home/.bluefish/menudump_2': '', '/home/.bluefish/odd': '' };
  expect(await (await start({ files }, failing)).report()).toEqual({
    status: 1,
    text: `Imported:
  Language definitions: Copied a.bflang2.
Failed:
  Macros (a): macros:3: broken
Nothing new:
  Preferences
  Templates
  Bookmarks
  Recent files
Not imported:
  menudump_2: changed keys
  odd: not a file that Shoal knows
`,
  });
});

test('a missing folder is named', async () => {
  const { run, answer } = await start({});
  answer({ folder: '~/nowhere' });
  await expect(run('bluefish.import')).rejects.toThrow('There is no Bluefish folder at /home/nowhere');
});

test('templates, bookmarks and recent files are taken once', async () => {
  const session = `recent_files: file:///project/a%20b.html
recent_files: file:///project/gone.html
bmarks: ::/project/a b.html:4:two:7:
`;
  const files = {
    '/home/.bluefish/session-2.0': session,
    '/home/.bluefish/templates/Letter.html': 'Dear',
    '/project/a b.html': 'one\ntwo',
  };
  const { report, run, answer, documents } = await start({ files }, [editing, editingTools]);
  expect((await report()).text).toContain(
    'Templates: Copied Letter.html.\n  Bookmarks: Added 1 bookmark.\n  Recent files: Added 1 file.',
  );
  expect((await report()).text).not.toContain('Imported');

  answer('a b.html');
  await run('file.openRecent');
  await run('bookmarks.next');
  expect(documents.active!.state.selection.main.head).toBe(4);
  await run('file.newFromTemplate', 'Letter');
  expect(documents.active!.state.doc.toString()).toBe('Dear');
});
