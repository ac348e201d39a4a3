import { definePlugin, FolderPreferences } from '@shoal/core';
import editing from '@shoal/editing/plugin';
import { startTestEditor, type TestEditorOptions } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';
import { fileTemplates } from '../../extend.js';

async function start(options: TestEditorOptions = {}) {
  const editor = await startTestEditor({ plugins: editing, ...options });
  onTestFinished(editor.dispose);
  const bytesOf = async (path: string) => Buffer.from(await editor.files.read(path)).toString('latin1');
  const stored = async () => JSON.parse(await editor.readText('/settings/preferences.json')).values;
  return { ...editor, bytesOf, stored };
}

const tabWidth = { id: 'editing.tabWidth', default: 4 };

test('a folder’s own preference is stored beside the user’s, and follows that again once it is set back', async () => {
  const others = { 'editing.tabWidth': 8, 'editing.tabWidth@/other': 5 };
  const { answer, run, documents, preferences, stored } = await start({ preferences: others });
  const document = documents.create();
  answer({ 'editing.tabWidth': 2 });
  await run('project.preferences');
  expect(document.state.tabSize).toBe(2);
  await preferences.set(tabWidth, 3);
  expect(await stored()).toEqual({ ...others, 'editing.tabWidth@/project': 3 });

  answer({ 'editing.tabWidth': 8 });
  await run('project.preferences');
  expect([document.state.tabSize, await stored()]).toEqual([8, others]);
});

test('only a preference that says so can be a folder’s own', async () => {
  const own = await (await start()).kernel.resolve(FolderPreferences);
  await expect(own.set({ id: 'external.tools', default: '' }, 'rm')).rejects.toThrow('cannot have its own');
});

test('new and empty files get the encoding of new files, and others keep theirs', async () => {
  const { documents } = await start({
    preferences: { 'documents.newEncoding@/project': 'iso-8859-15' },
    files: { '/project/empty.txt': '', '/project/full.txt': 'é' },
  });
  const all = [
    documents.create(),
    await documents.open('/project/empty.txt'),
    await documents.open('/project/full.txt'),
  ];
  expect(all.map(({ format }) => format.encoding)).toEqual(['iso-8859-15', 'iso-8859-15', 'utf-8']);
});

const editorConfig = `[*]
tab_width = 3
end_of_line = crlf
charset = latin1
trim_trailing_whitespace = true
insert_final_newline = true
`;

test('.editorconfig sets the indentation, also after it has been edited, and shapes a first save', async () => {
  const { documents, bytesOf } = await start({ files: { '/.editorconfig': editorConfig, '/project/a.txt': 'a' } });
  const document = await documents.open('/project/a.txt');
  expect([document.state.tabSize, document.modified]).toEqual([3, false]);

  await documents.save(documents.create({ text: 'é \nb' }), { path: '/project/new.txt' });
  expect(await bytesOf('/project/new.txt')).toBe('é\r\nb\r\n');

  await documents.save(documents.create({ text: '[*]\ntab_width = 7' }), { path: '/project/.editorconfig' });
  await expect.poll(() => document.state.tabSize).toBe(7);
});

test('.editorconfig overrides neither an encoding that a file shows nor the user’s choice of line ends', async () => {
  const { documents, readText } = await start({
    files: {
      '/project/.editorconfig': editorConfig,
      '/project/a.txt': 'é\r\n',
      '/project/b.html': '<meta charset="utf-8">\n',
    },
  });
  const [text, page] = [await documents.open('/project/a.txt'), await documents.open('/project/b.html')];
  text.setFormat({ lineEnding: '\n' });
  page.insert('é');
  for (const document of [text, text, page]) await documents.save(document);
  expect([await readText('/project/a.txt'), await readText('/project/b.html')]).toEqual([
    'é\n',
    'é<meta charset="utf-8">\r\n',
  ]);
});

test('a template of Shoal’s declares the encoding of new files, and has the cursor in its body', async () => {
  const { answer, run, documents } = await start({ preferences: { 'documents.newEncoding': 'windows-1252' } });
  answer('HTML page');
  await run('file.newFromTemplate');
  documents.active!.insert('Hello');
  expect(documents.active!.name).toBe('Untitled 1.html');
  expect(documents.active!.state.doc.toString()).toMatch(/charset="windows-1252"[^]*<body>\nHello\n<\/body>/);
});

test('a document that is saved as a template is offered, and is replaced only after a question', async () => {
  const { answer, run, documents } = await start();
  documents.create({ text: 'first' });
  answer({ name: 'Letter.md' });
  await run('file.saveAsTemplate');
  documents.create({ text: 'second' });
  answer({ name: 'Letter.md' }, undefined, 'Letter');
  await run('file.saveAsTemplate');
  await run('file.newFromTemplate');
  expect([documents.active!.name, documents.active!.state.doc.toString()]).toEqual(['Untitled 1.md', 'first']);
});

test('a plugin’s template that gives nonsense makes no document', async () => {
  const plugins = definePlugin({
    id: 'faulty',
    version: '1.0.0',
    activate: ({ contribute }) =>
      void contribute(fileTemplates, { title: 'Odd', extension: '.c', load: () => 5 as never }),
  });
  const { run, documents } = await start({ plugins });
  await expect(run('file.newFromTemplate', 'Odd')).rejects.toThrow('string');
  expect(documents.all).toEqual([]);
});
