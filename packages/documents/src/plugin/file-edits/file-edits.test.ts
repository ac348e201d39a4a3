import { cliCommands, codedError } from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import { encodeText } from '@shoal/text';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { FileEdits } from '../../extend.js';
import { FileEditor } from './file-editor.js';

async function start(contents) {
  const editor = await startTestEditor({ files: contents });
  onTestFinished(editor.dispose);
  const edits = await editor.kernel.resolve(FileEdits);
  /** An edit that replaces each `old` in the files. */
  async function replacing(old, insert, paths = Object.keys(contents), moves?) {
    const files = [];
    for (const path of paths) {
      const { text, version } = await edits.read(path);
      const changes = [...text.matchAll(new RegExp(old, 'g'))].map(({ index }) => ({
        from: index,
        to: index + old.length,
        insert,
      }));
      files.push({ path, version, changes });
    }
    return { title: 'Replace', files, moves };
  }
  /** Every file and folder outside the settings. */
  async function disk(folder = '/project') {
    const found = {};
    for (const { name, kind } of await editor.files.list(folder)) {
      const path = `${folder}/${name}`;
      Object.assign(
        found,
        kind === 'file' ? { [path]: await editor.readText(path) } : { [path]: null, ...(await disk(path)) },
      );
    }
    return found;
  }
  const apply = async (edit) => (await edits.apply(await edit, { preview: false }))!;
  return { ...editor, edits, replacing, apply, disk };
}

const site = { '/project/a.html': 'one cat', '/project/b.html': 'cat, cat', '/project/c.html': 'a cat' };
const dogs = { '/project/a.html': 'one dog', '/project/b.html': 'dog, dog', '/project/c.html': 'a dog' };

test('an edit changes no other byte, in any encoding and with any line ends, and its undoing restores them all', async () => {
  const piece = fc.constantFrom('cat', 'é', ' ', '\n', '\r\n', 'x\rx');
  const format = fc.constantFrom(
    { encoding: 'utf-8' },
    { encoding: 'utf-8', byteOrderMark: true },
    { encoding: 'utf-16le', byteOrderMark: true },
    { encoding: 'windows-1252' },
  );
  const editor = await start({});
  const path = '/project/a.html';
  const property = fc.asyncProperty(
    fc.array(piece, { maxLength: 12 }),
    format,
    fc.boolean(),
    async (pieces, saved, isOpen) => {
      const text = `<meta charset=${saved.encoding}>${pieces.join('')}`;
      await editor.files.write(path, encodeText(text, saved));
      const document = isOpen && (await editor.documents.open(path));
      const applied = await editor.apply(editor.replacing('cat', 'chaté', [path]));
      expect([...(await editor.files.read(path))]).toEqual([...encodeText(text.replaceAll('cat', 'chaté'), saved)]);
      await applied.undo();
      expect([...(await editor.files.read(path))]).toEqual([...encodeText(text, saved)]);
      if (document) editor.documents.close(document);
    },
  );
  await fc.assert(property, { seed: 18, numRuns: 60 });
});

test('unsaved text is changed in place of its file, and a saved document follows its file with its cursor', async () => {
  const editor = await start(site);
  const [a, b] = [await editor.documents.open('/project/a.html'), await editor.documents.open('/project/b.html')];
  a.insert('cat ');
  b.dispatch({ selection: { anchor: 4 } });
  await editor.apply(editor.replacing('cat', 'dog'));
  expect(await editor.disk()).toEqual({ ...dogs, '/project/a.html': 'one cat' });
  expect([a.state.doc.toString(), a.modified]).toEqual(['dog one dog', true]);
  expect([b.state.doc.toString(), b.modified, b.state.selection.main.head]).toEqual(['dog, dog', false, 4]);

  await editor.documents.save(a);
  await editor.run('edit.undoInFiles');
  expect(await editor.disk()).toEqual({ ...site, '/project/a.html': 'cat one cat' });
  expect(editor.documents.all.map(({ state, modified }) => [state.doc.toString(), modified])).toEqual([
    ['cat one cat', false],
    ['cat, cat', false],
  ]);
});

test('a move makes its folders and takes the open document along, and its undoing takes them away', async () => {
  const editor = await start(site);
  const document = await editor.documents.open('/project/a.html');
  const applied = await editor.apply(
    editor.replacing('cat', 'dog', undefined, [{ from: '/project/a.html', to: '/project/x/y/a.html' }]),
  );
  expect([document.path, await editor.readText('/project/x/y/a.html')]).toEqual(['/project/x/y/a.html', 'one dog']);
  await applied.undo();
  expect([document.path, await editor.disk()]).toEqual(['/project/a.html', site]);
});

test.each([
  ['ECHANGED', 'c.html has changed', (editor) => editor.files.write('/project/c.html', encodeText('a cat')), 'dog'],
  [
    'ECHANGED',
    'c.html has changed',
    async (editor) => (await editor.documents.open('/project/c.html')).insert('x'),
    'dog',
  ],
  ['EUNENCODABLE', 'old.html', () => {}, '猫'],
  ['EEXIST', 'b.html exists', () => {}, 'dog', [{ from: '/project/a.html', to: '/project/b.html' }]],
])('an edit stops with %s before it writes anything', async (code, message, meddle, insert, moves?) => {
  const contents = { ...site, '/project/old.html': '<meta charset=iso-8859-1>cat' };
  const editor = await start(contents);
  const edit = await editor.replacing('cat', insert, undefined, moves);
  await meddle(editor);
  await expect(editor.apply(edit)).rejects.toMatchObject({ code, message: expect.stringContaining(message) });
  expect(await editor.disk()).toEqual(contents);
});

test('a file that changes during the preview stops the edit, even if it keeps its version', async () => {
  const editor = await start(site);
  const edit = await editor.replacing('cat', 'dog');
  const fileEditor = new FileEditor(editor.files, editor.documents, '/settings/logs');
  const sources = await fileEditor.planner.sourcesOf(edit);
  const [stat, old] = [editor.files.stat.bind(editor.files), await editor.files.stat('/project/c.html')];
  await editor.files.write('/project/c.html', encodeText('a cow'));
  await expect(fileEditor.apply(edit, sources)).rejects.toThrow('c.html has changed');
  editor.files.stat = async (path) => (path === '/project/c.html' ? old : stat(path));
  await expect(fileEditor.apply(edit, sources)).rejects.toThrow('c.html has changed');
  expect(await editor.disk()).toEqual({ ...site, '/project/c.html': 'a cow' });
});

test('an undo changes nothing if one file has changed since', async () => {
  const editor = await start(site);
  const applied = await editor.apply(editor.replacing('cat', 'dog'));
  await editor.files.write('/project/c.html', encodeText('a bird'));
  await expect(applied.undo()).rejects.toThrow('c.html has changed');
  expect(await editor.disk()).toEqual({ ...dogs, '/project/c.html': 'a bird' });
});

test('a file that cannot be written leaves all as they were', async () => {
  const editor = await start(site);
  const document = await editor.documents.open('/project/a.html');
  const write = editor.files.write.bind(editor.files);
  editor.files.write = (path, ...rest) =>
    path === '/project/c.html' ? Promise.reject(codedError('EACCES', 'c.html is locked')) : write(path, ...rest);
  await expect(editor.apply(editor.replacing('cat', 'dog'))).rejects.toThrow('c.html is locked');
  expect([await editor.disk(), await editor.files.list('/settings/plugin-data/shoal.file-edits')]).toEqual([site, []]);
  expect([document.state.doc.toString(), document.modified]).toEqual(['one cat', false]);
});

test.each([false, true])('an edit that is cut off at any step is settled whole (taken back: %s)', async (takesBack) => {
  const moves = [{ from: '/project/a.html', to: '/project/x/a.html' }];
  const { '/project/a.html': moved, ...others } = dogs;
  const finished = { ...others, '/project/x': null, '/project/x/a.html': moved };
  const outcomes = [];
  // The log takes two steps, the files three, and the move two.
  for (let steps = 2; steps <= 7; steps++) {
    const editor = await start(site);
    const edit = await editor.replacing('cat', 'dog', undefined, moves);
    let left = steps;
    for (const name of ['write', 'createFolder', 'rename', 'remove']) {
      const real = editor.files[name].bind(editor.files);
      editor.files[name] = (...args) => (left-- > 0 ? real(...args) : Promise.reject(new Error('killed')));
    }
    await expect(editor.apply(edit)).rejects.toThrow('killed');
    left = Infinity;
    await editor.files.write('/project/.a.html.0123456789ab.saving', encodeText('one d'));
    const command = editor.kernel.contributions(cliCommands).items.find(({ name }) => name === 'finish-edit')!;
    await command.run({ options: { 'take-back': takesBack }, print() {}, warn() {} } as any);
    outcomes.push(await editor.disk());
    expect(await editor.files.list('/settings/plugin-data/shoal.file-edits')).toEqual([]);
  }
  expect(outcomes).toEqual(Array(6).fill(takesBack ? site : finished));
});

test('a character that an unsaved text cannot hold is named with its place', async () => {
  const editor = await start({ '/project/old.html': '<meta charset=iso-8859-1>\n<p>cat' });
  (await editor.documents.open('/project/old.html')).insert('犬\n');
  await expect(editor.apply(editor.replacing('cat', 'a 猫'))).rejects.toThrow('"猫" at line 3, column 6');
});

test('whoever made an edit is told when the user has undone it', async () => {
  const editor = await start(site);
  let seen: unknown;
  await editor.edits.apply(await editor.replacing('cat', 'dog'), {
    preview: false,
    onUndo: () => (seen = editor.disk()),
  });
  expect(seen).toBeUndefined();
  await editor.run('edit.undoInFiles');
  expect(await seen).toEqual(site);
});

test.each([false, true])(
  'an edit that has a file read in another encoding is undone (opened since: %s)',
  async (opens) => {
    const editor = await start({});
    const [path, text] = ['/project/a.html', '<meta charset=koi8-r>Привет'];
    const bytes = encodeText(text, { encoding: 'koi8-r' });
    await editor.files.write(path, bytes);
    const applied = await editor.apply(editor.replacing('koi8-r', 'windows-1251', [path]));
    if (opens) await editor.documents.open(path);
    await applied.undo();
    expect([...(await editor.files.read(path))]).toEqual([...bytes]);
    expect(editor.documents.all.map(({ state }) => state.doc.toString())).toEqual(opens ? [text] : []);
  },
);
