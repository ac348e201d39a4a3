import fc from 'fast-check';
import { expect, test } from 'vitest';
import { frame, readFrames } from './framing.js';

async function read(bytes: Uint8Array, size = bytes.length): Promise<unknown[]> {
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  const messages = [];
  for await (const message of readFrames(chunks())) messages.push(message);
  return messages;
}

test('messages come out whole however their bytes are cut', async () => {
  const messages = fc.array(fc.record({ text: fc.string({ unit: 'grapheme' }) }, { noNullPrototype: true }));
  await fc.assert(
    fc.asyncProperty(messages, fc.integer({ min: 1, max: 99 }), async (sent, size) => {
      expect(await read(Buffer.concat(sent.map(frame)), size)).toEqual(sent);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test('other headers, and a greeting before the first, are passed over', async () => {
  expect(await read(Buffer.from('Welcome\nContent-Type: x\r\ncontent-length: 2\r\n\r\n{}'))).toEqual([{}]);
});

test.each([
  ['Usage: server\r\n\r\n', 'not a message: Usage: server'],
  ['y\n'.repeat(5000), 'not a message: y'],
  ['Content-Length: 99999999999\r\n\r\n', 'a message of 99999999999 bytes'],
  ['Content-Length: 1\r\n\r\n{', 'JSON'],
])('output that is no message is refused (%#)', async (output, reason) => {
  await expect(read(Buffer.from(output))).rejects.toThrow(reason);
});
