import { Chunk } from '@codemirror/merge';
import { ChangeSet, Text } from '@codemirror/state';
import { Files } from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { restoreComparison, storedComparison, textOf } from './compared-texts.js';
import { formatBytes, stepZoom, zoomToFit } from './image-zoom.js';
import { revertOf } from './revert-chunk.js';

async function start(files: Record<string, string | Uint8Array>) {
  const editor = await startTestEditor({ files });
  onTestFinished(editor.dispose);
  return { documents: editor.documents, files: await editor.kernel.resolve(Files) };
}

test('taking the left side of every difference makes the texts equal', () => {
  const text = fc
    .array(fc.constantFrom('', 'alpha', 'beta', 'gamma delta'), { minLength: 1 })
    .map((lines) => Text.of(lines));
  const property = fc.property(text, text, (original, changed) => {
    const changes = Chunk.build(original, changed).map((chunk) => revertOf(chunk, original));
    expect(ChangeSet.of(changes, changed.length).apply(changed).toString()).toBe(original.toString());
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('a compared file is read whatever its encoding and line ends, and one that is gone is empty', async () => {
  const services = await start({ '/project/a.txt': Buffer.from('\ufeffé\r\nb', 'utf16le') });
  const read = async (side: { path: string } | { text: string }) =>
    String(await textOf({ label: '', ...side }, services));
  expect(await read({ path: '/project/a.txt' })).toBe('é\nb');
  expect(await read({ text: 'a\rb\r\n' })).toBe('a\nb\n');
  expect(await read({ path: '/project/gone.txt' })).toBe('');
});

test('a restored comparison opens its document again, and has the text of an untitled one', async () => {
  const { documents } = await start({ '/project/a.txt': 'a' });
  const original = { label: 'Left', document: documents.create({ text: 'new' }) };
  const changed = { label: 'Right', document: await documents.open('/project/a.txt') };
  const state: unknown = JSON.parse(JSON.stringify(storedComparison({ title: 'Both', original, changed })));
  documents.close(changed.document);
  expect(await restoreComparison('Both', state, documents)).toMatchObject({
    original: { label: 'Left', text: 'new' },
    changed: { label: 'Right', document: { path: '/project/a.txt' } },
  });
});

test('a side with nothing to compare is refused', () => {
  const comparison = { title: '', original: { label: 'A', text: '' }, changed: { label: 'B' } as never };
  expect(() => storedComparison(comparison)).toThrow(
    'The changed side of a comparison needs a text, a path or a document',
  );
});

test('an image is fitted but never enlarged, and zooms by round steps', () => {
  const room = { width: 500, height: 500 };
  expect([zoomToFit({ width: 2000, height: 100 }, room), zoomToFit({ width: 16, height: 16 }, room)]).toEqual([
    0.25, 1,
  ]);
  expect([stepZoom(0.3, 1), stepZoom(0.3, -1), stepZoom(32, 1), stepZoom(0.01, -1)]).toEqual([0.5, 0.25, 32, 0.01]);
  expect([999, 1700, 999_999].map(formatBytes)).toEqual(['999 bytes', '1.7 kB', '1.0 MB']);
});
