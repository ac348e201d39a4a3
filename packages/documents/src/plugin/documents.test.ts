import { history, undo } from '@codemirror/commands';
import { editorExtensions, type Plugin } from '@shoal/core';
import { startTestEditor, type TestEditorOptions } from '@shoal/testing';
import { encodeText } from '@shoal/text';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';

const path = '/project/a.txt';
const undoable: Plugin = {
  id: 'history',
  version: '1.0.0',
  activate: ({ contribute }) => void contribute(editorExtensions, { extension: history() }),
};

async function start(files: TestEditorOptions['files'] = {}) {
  const editor = await startTestEditor({ plugins: undoable, files });
  onTestFinished(editor.dispose);
  return { ...editor, bytes: async () => Buffer.from(await editor.files.read(path)) };
}

describe('bytes that the user did not edit', () => {
  const kinds = [
    { encoding: 'utf-8', letters: 'aé日😀', mark: [], invalid: [0xff] },
    { encoding: 'utf-8', letters: 'aé日😀', mark: [0xef, 0xbb, 0xbf], invalid: [0xc0] },
    { encoding: 'utf-16le', letters: 'aé日😀', mark: [0xff, 0xfe], invalid: [0x00, 0xd8] },
    { encoding: 'utf-16be', letters: 'aé日😀', mark: [0xfe, 0xff], invalid: [0xd8, 0x00] },
    { encoding: 'iso-8859-1', letters: 'aéÿ', mark: [], invalid: [0x81] },
    { encoding: 'windows-1252', letters: 'aé€“', mark: [], invalid: [0x81] },
    { encoding: 'shift_jis', letters: 'a日ソｱ', mark: [], invalid: [0xfd] },
  ];

  test.each(kinds)(
    'stay as they are in $encoding, whatever the line ends',
    async ({ encoding, letters, mark, invalid }) => {
      const { documents, files, bytes } = await start();
      const encode = (text: string) => [...encodeText(text, { encoding })];
      const pieces = fc.array(fc.constantFrom(...[...Array.from(letters), '\n', '\r\n', '\r'].map(encode), invalid), {
        maxLength: 30,
      });
      const property = fc.asyncProperty(pieces, pieces, fc.nat(), async (before, after, seed) => {
        const file = (middle: string) => Buffer.from([...mark, ...before.flat(), ...encode(middle), ...after.flat()]);
        await files.write(path, file('<>'));
        const document = await documents.open(path, { encoding });
        const at = document.state.doc.toString().indexOf('>');
        document.dispatch({ changes: { from: at, insert: 'new' } });
        await documents.save(document);
        expect(await bytes()).toEqual(file('<new>'));

        document.dispatch({ changes: { from: 0, to: 1 + (seed % document.state.doc.length) }, userEvent: 'cut' });
        while (undo(document));
        await documents.save(document);
        expect(await bytes()).toEqual(file('<>'));
        documents.close(document);
      });
      await fc.assert(property, { seed: 1, numRuns: 60 });
    },
  );

  test('stay as they are in any bytes at all, with the encoding detected', async () => {
    const { documents, files, bytes } = await start();
    const property = fc.asyncProperty(fc.uint8Array({ min: 1, maxLength: 60 }), async (content) => {
      await files.write(path, content);
      const document = await documents.open(path);
      await documents.save(document);
      expect(await bytes()).toEqual(Buffer.from(content));
      documents.close(document);
    });
    await fc.assert(property, { seed: 2, numRuns: 300 });
  });

  test('a new line break takes the commonest spelling', async () => {
    const { documents, readText } = await start({ [path]: 'a\r\nb\nc\r\nd' });
    const document = await documents.open(path);
    document.insert('x\n');
    await documents.save(document);
    expect(await readText(path)).toBe('x\r\na\r\nb\nc\r\nd');
  });

  test('a new empty line after a lone CR does not fuse with it', async () => {
    const { documents } = await start({ [path]: 'a\nb\rc\n' });
    const document = await documents.open(path);
    document.dispatch({ changes: { from: 4, insert: '\n' } });
    await documents.save(document);
    await documents.revert(document);
    expect(document.state.doc.toString()).toBe('a\nb\n\nc\n');
  });
});

describe('questions', () => {
  test('a character that the encoding cannot hold stops the save with a choice', async () => {
    const { documents, run, answer, dialogs, bytes } = await start({ [path]: Buffer.from('café', 'latin1') });
    (await documents.open(path)).insert('日');
    answer(undefined);
    await run('file.save');
    expect([dialogs[0]!.message, await bytes()]).toEqual([
      expect.stringMatching(/日.*line 1/i),
      Buffer.from('café', 'latin1'),
    ]);
    answer('Save as UTF-8');
    await run('file.save');
    expect(String(await bytes())).toBe('日café');
  });

  test('a file can be reopened in another encoding', async () => {
    const { documents, run, answer } = await start({ [path]: Uint8Array.of(0xe4, 0xe0) });
    const document = await documents.open(path);
    answer('Windows-1251', 'Reopen');
    await run('document.encoding');
    await run('file.revert');
    expect([document.state.doc.toString(), document.modified]).toEqual(['да', false]);
  });

  test('a binary file is opened only after asking', async () => {
    const { documents, run, answer } = await start({ [path]: Uint8Array.of(0x89, 0x50, 0, 0, 1, 2, 0, 0) });
    answer(undefined, 'Open as text');
    await run('file.open', path);
    expect(documents.all).toEqual([]);
    await run('file.open', path);
    expect(documents.active?.path).toBe(path);
  });

  test('a save never silently overwrites another program’s change', async () => {
    const { documents, run, answer, files, readText } = await start({ [path]: 'old' });
    (await documents.open(path)).insert('my ');
    await files.write(path, Buffer.from('theirs'));
    answer(undefined);
    await run('file.save');
    expect(await readText(path)).toBe('theirs');
    answer('Overwrite');
    await run('file.save');
    expect(await readText(path)).toBe('my old');
  });

  test('save all saves each, asking where for the untitled', async () => {
    const { documents, run, answer, readText } = await start({ [path]: 'a' });
    (await documents.open(path)).insert('1');
    documents.create({ text: 'b' });
    answer('/project/b.txt');
    await run('file.saveAll');
    expect([
      await readText(path),
      await readText('/project/b.txt'),
      documents.all.map(({ modified }) => modified),
    ]).toEqual(['1a', 'b', [false, false]]);
  });

  test('closing stops at a cancelled question, and revert can be undone', async () => {
    const { documents, run, answer } = await start({ [path]: 'a' });
    const document = await documents.open(path);
    document.insert('1');
    answer(undefined, 'Revert');
    await run('file.closeAll');
    await run('file.revert');
    expect([documents.all, document.state.doc.toString()]).toEqual([[document], 'a']);
    undo(document);
    expect([document.state.doc.toString(), document.modified]).toEqual(['1a', true]);
  });
});
