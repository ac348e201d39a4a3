import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteOutput, encoded } from './byte-output.js';

test('the bytes are those of the joined strings, wherever a range ends', () => {
  const unit = fc.oneof(
    fc.constantFrom('<', '>', '&', '=', 'é', '€', '😀'),
    fc.string({ unit: 'binary', maxLength: 3 }),
  );
  const writes = fc.array(fc.tuple(fc.string({ unit }), fc.nat(), fc.constantFrom(0, 1, 10, 1000)), { maxLength: 40 });
  const property = fc.property(writes, (items) => {
    const output = new ByteOutput();
    let expected = '';
    for (const [text, number, round] of items) {
      const cut = number % (text.length + 1);
      output.put(encoded(text));
      output.putOffset(number);
      output.putOffset(round);
      output.putEscaped(text, 0, cut);
      output.putEscaped(text, cut, text.length);
      expected += `${text}${number}${round}${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')}`;
    }
    expect(Buffer.from(output.take()).toString('hex')).toBe(Buffer.from(expected).toString('hex'));
  });
  fc.assert(property, { seed: 1 });
});

test('a byte that was invalid in the file goes out as it came in', () => {
  const output = new ByteOutput();
  output.putEscaped('a\udce9\ud800', 0, 3);
  expect([...output.take()]).toEqual([97, 0xe9, 0xef, 0xbf, 0xbd]);
});
