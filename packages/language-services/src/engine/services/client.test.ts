import { Text } from '@codemirror/state';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { changeBetween, createServiceClient } from './client.js';

const long = Text.of(Array.from({ length: 5000 }, (_, line) => `line ${line}`));

test('the change between two texts turns one into the other', () => {
  const edit = fc.tuple(fc.nat(long.length), fc.oneof(fc.nat(3), fc.nat(long.length)), fc.nat(80));
  const property = fc.property(fc.array(edit, { maxLength: 3 }), (edits) => {
    const next = edits.reduce((doc, [at, length, lines]) => {
      const from = Math.min(at, doc.length);
      return doc.replace(from, Math.min(from + length, doc.length), Text.of(Array(lines + 1).fill('x')));
    }, long);
    const { from, to, insert } = changeBetween(long, next);
    expect(long.sliceString(0, from) + insert + long.sliceString(to) === next.toString()).toBe(true);
  });
  fc.assert(property, { seed: 17, numRuns: 300 });
});

test('after one key only a few lines are sent', () => {
  expect(changeBetween(long, long.replace(20_000, 20_000, Text.of(['x']))).insert.length).toBeLessThan(1000);
});

test('a worker that was ended gets the whole text again', async () => {
  const client = createServiceClient();
  onTestFinished(client.stop);
  const colours = (doc: Text) => client.about(doc, (text) => client.call('swatches', [text, 'css', 0, doc.length]));
  const doc = Text.of(['a { color: red }']);
  expect(await colours(doc)).toMatchObject([{ from: 11, to: 14 }]);
  client.stop();
  expect(await colours(doc.replace(0, 0, Text.of(['b,'])))).toMatchObject([{ from: 13, to: 16 }]);
});
