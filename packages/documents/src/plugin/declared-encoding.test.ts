import { startTestEditor } from '@shoal/testing';
import { encodeText } from '@shoal/text';
import { expect, onTestFinished, test } from 'vitest';

const path = '/project/a.html';
const page = (label: string, body = '') => `<meta charset="${label}">${body}`;
const latin1 = (text: string) => Buffer.from(text, 'latin1');

async function open(content: string | Uint8Array) {
  const editor = await startTestEditor({ files: { [path]: content } });
  onTestFinished(editor.dispose);
  const document = await editor.documents.open(path);
  async function saveWith(text: string): Promise<Buffer> {
    document.dispatch({ changes: { from: 0, to: document.state.doc.length, insert: text } });
    await editor.run('file.save');
    return Buffer.from(await editor.files.read(path));
  }
  return { ...editor, document, saveWith };
}

test('an all-ASCII page is saved in the charset that it declares once it gets an é', async () => {
  const { saveWith, messages } = await open(page('iso-8859-1'));
  expect([await saveWith(page('iso-8859-1', 'é')), messages]).toEqual([latin1(page('iso-8859-1', 'é')), []]);
});

test('an edit of the declaration converts the file, and the save says so', async () => {
  const { saveWith, messages } = await open(latin1(page('iso-8859-1', 'é')));
  expect(await saveWith(page('utf-8', 'é'))).toEqual(Buffer.from(page('utf-8', 'é')));
  expect(await saveWith(page('latin1', 'é'))).toEqual(latin1(page('latin1', 'é')));
  expect(messages).toEqual(['UTF-8', 'Latin-1'].map((name) => `a.html is now saved as ${name}, as it declares.`));
});

test('a new page is saved in the charset that it declares', async () => {
  const { documents, files } = await open('');
  await documents.save(documents.create({ text: page('latin1', 'é') }), { path: '/project/b.html' });
  expect(Buffer.from(await files.read('/project/b.html'))).toEqual(latin1(page('latin1', 'é')));
});

test('a file that came with the wrong declaration keeps its bytes, with a warning', async () => {
  const { saveWith, messages } = await open(page('latin1', 'é'));
  expect(await saveWith(page('latin1', 'é!'))).toEqual(Buffer.from(page('latin1', 'é!')));
  expect(messages).toEqual(['a.html is saved as UTF-8, but declares Latin-1.']);
});

test('an encoding that the user chose wins over the declaration, with a warning', async () => {
  const { saveWith, messages, document } = await open(page('latin1'));
  document.setFormat({ encoding: 'utf-8' });
  expect(await saveWith(page('koi8-r', 'é'))).toEqual(Buffer.from(page('koi8-r', 'é')));
  expect(messages).toEqual(['a.html is saved as UTF-8, but declares KOI8-R.']);
});

test('a page that outgrows its charset declares UTF-8 when it is saved so', async () => {
  const { saveWith, messages, answer } = await open(page('utf-8'));
  answer('Save as UTF-8');
  expect([String(await saveWith(page('latin1', '日'))), messages]).toEqual([
    page('utf-8', '日'),
    ['a.html is now saved as UTF-8, as it declares.'],
  ]);
});

test.each([
  ['Windows-1255', 'windows-1255', 'החנות סגורה היום'],
  ['Windows-1256', 'windows-1256', 'مغلق'],
  ['ISO-8859-5', 'iso-8859-5', 'закрыто'],
  ['ISO-8859-7', 'iso-8859-7', 'κλειστό'],
  ['Windows-874', 'windows-874', 'ปิด'],
  ['IBM866', 'ibm866', 'закрыто'],
])('a file can be reopened as %s', async (title, encoding, text) => {
  const { run, answer, document } = await open(encodeText(text, { encoding }));
  answer(title, 'Reopen');
  await run('document.encoding');
  expect([document.format.encoding, document.state.doc.toString()]).toEqual([encoding, text]);
});
