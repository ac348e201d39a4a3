import { EditorState } from '@codemirror/state';
import { encodeText } from '@shoal/text';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeDocument } from './encode-document.js';
import { atOnce, inSlices } from './in-slices.js';
import { keepOddEndings, splitLines } from './line-endings.js';

function opened(text: string) {
  const { doc, odd, lineEnding } = splitLines(text);
  return { state: EditorState.create({ doc, extensions: keepOddEndings(odd) }), lineEnding };
}

test('wherever a text is cut into pieces, the bytes are those of the whole', () => {
  const texts = fc.array(fc.constantFrom('a', 'é', '潮', '🐟', '\udc80', '\n', '\r\n', '\r'), { size: 'large' });
  const encodings = fc.constantFrom('utf-8', 'utf-16be', 'gb18030');
  fc.assert(
    fc.property(
      texts,
      encodings,
      fc.boolean(),
      fc.integer({ min: 1, max: 40 }),
      (parts, encoding, byteOrderMark, length) => {
        const { state, lineEnding } = opened(parts.join(''));
        const format = { encoding, byteOrderMark, lineEnding };
        expect(Buffer.from(atOnce(encodeDocument(state, format, length))).toString('hex')).toBe(
          Buffer.from(encodeText(parts.join(''), format)).toString('hex'),
        );
      },
    ),
    { seed: 1 },
  );
});

test('a character that does not fit is named with its place in the whole text', () => {
  const { state, lineEnding } = opened(`${'tide\n'.repeat(100)}a潮`);
  expect(() => atOnce(encodeDocument(state, { encoding: 'windows-1252', lineEnding }, 16))).toThrow(
    'line 101, column 2',
  );
});

test('other tasks run during work in slices, until its patience is over', async () => {
  let hasRun = false;
  function* work() {
    hasRun = false;
    setImmediate(() => (hasRun = true));
    for (const end = performance.now() + 20; performance.now() < end;);
    yield;
    for (const end = performance.now() + 20; performance.now() < end;);
    yield;
    return hasRun;
  }
  expect([await inSlices(work()), await inSlices(work(), 0)]).toEqual([true, false]);
});
