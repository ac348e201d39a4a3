import { expect, test } from 'vitest';
import { readText } from '../index.js';

const holding = (text: string) => ({ read: async () => new TextEncoder().encode(text) });

test.each(['', 'a'])('every line end of a long file becomes one \\n (%#)', async (start) => {
  const text = await readText(holding(`${start}${'\r\n'.repeat(70_000)}\r\r\n\n`), 'file');
  expect(text).toBe(start + '\n'.repeat(70_003));
});

test('a file of over 32 MB is refused by name', async () => {
  const files = { read: async () => new Uint8Array(32_000_001) };
  await expect(readText(files, 'big')).rejects.toThrow('big:1:1: the file is larger than 32 MB');
});
