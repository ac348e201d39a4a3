import { ChangeSet, Text } from '@codemirror/state';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parsers } from '../../plugin/preferences.js';
import { MakeFolders } from './make-folders.js';
import { LineBuffer } from './output-lines.js';
import { parseOutput } from './parse-output.js';
import { textChanges } from '../text-changes.js';

const ruby = {
  pattern: '([a-zA-Z0-9/_.-]+):([0-9]+):(.*)',
  fileGroup: 1,
  lineGroup: 2,
  messageGroup: 3,
  showAll: false,
};

test('groups count from 1, 0 is the whole match, and -1 is none', () => {
  const output = 'noise\n a.rb:3: oops\n';
  expect(parseOutput(output, ruby)).toMatchObject([{ file: 'a.rb', line: 3, message: 'oops' }]);
  expect(parseOutput(output, { ...ruby, fileGroup: -1, messageGroup: 0, showAll: true })).toMatchObject([
    { message: 'noise' },
    { file: undefined, line: 3, message: 'a.rb:3: oops' },
  ]);
  expect(() => parseOutput('', { ...ruby, lineGroup: 4 })).toThrow('no group 4');
});

test('colours, links and overwritten progress are stripped before matching', () => {
  const output = '10%\r\x1b[01m\x1b[Ka.c:7:\x1b[m \x1b]8;;file:///a\x1b\\<b>\x1b]8;;\x07\x1b(B\r\n';
  expect(parseOutput(output, ruby)).toEqual([{ text: 'a.c:7: <b>', file: 'a.c', line: 7, message: '<b>' }]);
});

test.each([
  ['make', 'my src/a.c:3:9: error: no', { file: 'my src/a.c', line: 3, message: 'error: no' }],
  ['make', 'make[1]: *** [Makefile:2: all] Error 1', undefined],
  ['Check PHP', 'Parse error: bad "in" in /tmp/a b.php on line 2', { file: '/tmp/a b.php', line: 2 }],
])('the parser %s reads %s', (name, output, row) => {
  const parser = parsers.default.find((other) => other.name === name)!;
  expect(parseOutput(output, { ...parser, showAll: false })).toMatchObject(row ? [row] : []);
});

test('relative names follow the folders that make enters and leaves, in any order and across pieces of output', () => {
  const folders = new MakeFolders('/top');
  const pieces = [
    "a.c:1\nmake[1]: Entering directory '/top/one'\nb.c:1\n",
    "c.c:1\n\x1b[1mgmake[1]: Entering directory `/top/it's two'\x1b[m\r\nmake[1]: Leaving directory '/top/one'\nd.c:1\n",
    "make[1]: Leaving directory `/top/it's two'\nmake: Leaving directory '/top'\necho Entering directory 'x'\ne.c:1\n",
    "ninja: Entering directory `build'\nf.c:1\n",
  ];
  const sections = pieces.flatMap((piece) => folders.split(piece));
  expect(sections.map(({ text }) => text).join('')).toBe(pieces.join(''));
  expect(
    sections.flatMap(({ text, folder }) => (text.match(/\w\.c/g) ?? []).map((name) => `${folder}/${name}`)),
  ).toEqual(['/top/a.c', '/top/one/b.c', '/top/one/c.c', "/top/it's two/d.c", '/top/e.c', '/top/build/f.c']);
});

test('output gives the same lines wherever it is cut', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'é', '😀', '\n') });
  fc.assert(
    fc.property(text, fc.integer({ min: 1, max: 5 }), (output, size) => {
      const bytes = new TextEncoder().encode(`${output}z`);
      const buffer = new LineBuffer();
      let lines = '';
      for (let at = 0; at < bytes.length; at += size) {
        lines += buffer.add(bytes.subarray(at, at + size));
        expect(lines).toMatch(/^$|\n$/);
      }
      expect(lines + buffer.end()).toBe(`${output}z\n`);
    }),
    { seed: 7 },
  );
});

test('texts too different for a diff still give changes that turn one into the other', () => {
  const text = fc.array(fc.nat(40), { minLength: 900, maxLength: 1500, size: 'max' }).map((lines) => lines.join('\n'));
  fc.assert(
    fc.property(text, text, (old, next) => {
      const doc = Text.of(old.split('\n'));
      const changes = ChangeSet.of(textChanges(old, next, 0, { apart: true }), doc.length);
      expect(changes.apply(doc).toString()).toBe(next);
    }),
    { seed: 7, numRuns: 4 },
  );
});

test('the changes between two texts turn one into the other', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', '\n', '\n', 'x'.repeat(700)), maxLength: 30, size: 'max' });
  fc.assert(
    fc.property(text, text, (old, next) => {
      const doc = Text.of(`<${old}>`.split('\n'));
      expect(
        ChangeSet.of(textChanges(old, next, 1), doc.length)
          .apply(doc)
          .toString(),
      ).toBe(`<${next}>`);
    }),
    { seed: 7, numRuns: 300 },
  );
});
