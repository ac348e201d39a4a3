import { ChangeSet, Text } from '@codemirror/state';
import { pathOfLink } from '@shoal/text';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SyncedFile, uriOf } from './synced-file.js';

const piece = fc.string({ unit: fc.constantFrom('a', '\n', '😀', 'é'), maxLength: 6 });
const textOf = (text: string) => Text.of(text.split('\n'));

test('a server that applies the changes in order has the text of the editor', () => {
  const burst = fc.array(fc.tuple(fc.nat(), fc.nat(4), piece), { maxLength: 5 });
  fc.assert(
    fc.property(piece, fc.array(burst), (start, bursts) => {
      const file = new SyncedFile('/a', textOf(start), 0);
      let copy = start;
      const offsetOf = ({ line, character }: { line: number; character: number }) =>
        copy
          .split('\n')
          .slice(0, line)
          .reduce((sum, text) => sum + text.length + 1, character);
      for (const [index, edits] of bursts.entries()) {
        for (const [at, length, insert] of edits) {
          const from = at % (file.doc.length + 1);
          const changes = ChangeSet.of({ from, to: Math.min(from + length, file.doc.length), insert }, file.doc.length);
          file.edit(changes.apply(file.doc), changes);
        }
        for (const event of file.takeChanges(index + 1, true)) {
          if ('range' in event)
            copy = copy.slice(0, offsetOf(event.range.start)) + event.text + copy.slice(offsetOf(event.range.end));
        }
      }
      expect(copy).toBe(file.doc.toString());
    }),
    { seed: 1 },
  );
});

test.each([
  ['/a b/é#?%.c', 'file:///a%20b/%C3%A9%23%3F%25.c'],
  ['C:/a.c', 'file:///C:/a.c'],
])('the path %s is the URI %s', (path, uri) => {
  expect([uriOf(path), pathOfLink(uri)]).toEqual([uri, path]);
});
