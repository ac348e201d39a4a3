import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { afterAll, expect, test } from 'vitest';
import { nodeImages } from './node-images.js';

const folder = mkdtempSync(join(tmpdir(), 'shoal-images-'));
afterAll(() => rmSync(folder, { recursive: true }));

const plain = (width: number, height: number, background: string) =>
  sharp({ create: { width, height, channels: 4, background } });

async function pixelAt(bytes: Uint8Array, left: number, top: number): Promise<number[]> {
  const pixel = await sharp(bytes).extract({ left, top, width: 1, height: 1 }).raw().toBuffer();
  return [...pixel].map((level) => Math.round(level / 255));
}

test.each(['jpeg', 'png', 'gif', 'webp', 'avif', 'tiff'] as const)(
  'scales a %s to the very size asked',
  async (type) => {
    const path = join(folder, `red [1].${type}`);
    writeFileSync(path, await plain(64, 32, 'red').toFormat(type).toBuffer());
    expect(await nodeImages.measure(path)).toEqual({ width: 64, height: 32 });
    const bytes = await nodeImages.scale(path, { width: 7, height: 9, format: 'png' });
    expect(await sharp(bytes).metadata()).toMatchObject({ format: 'png', width: 7, height: 9 });
    expect((await pixelAt(bytes, 3, 3)).slice(0, 3)).toEqual([1, 0, 0]);
  },
);

test('a photo taken sideways is measured and scaled upright', async () => {
  const path = join(folder, 'sideways.jpg');
  const leftHalf = { input: await plain(200, 200, 'red').png().toBuffer(), left: 0, top: 0 };
  await plain(400, 200, 'blue').composite([leftHalf]).withMetadata({ orientation: 6 }).toFile(path);
  expect(await nodeImages.measure(path)).toEqual({ width: 200, height: 400 });
  const bytes = await nodeImages.scale(path, { width: 20, height: 40, format: 'jpeg' });
  expect([await pixelAt(bytes, 18, 2), await pixelAt(bytes, 2, 38)]).toEqual([
    [1, 0, 0],
    [0, 0, 1],
  ]);
  expect((await sharp(bytes).metadata()).orientation).toBeUndefined();
});

test('transparency stays in a PNG and is white in a JPEG', async () => {
  const path = join(folder, 'clear.png');
  await plain(8, 8, '#00000000').toFile(path);
  const scaled = (format: 'png' | 'jpeg') => nodeImages.scale(path, { width: 4, height: 4, format });
  expect((await pixelAt(await scaled('png'), 1, 1))[3]).toBe(0);
  expect(await pixelAt(await scaled('jpeg'), 1, 1)).toEqual([1, 1, 1]);
});

test('a file that has changed is read anew', async () => {
  const path = join(folder, 'changing.jpg');
  for (const width of [10, 20]) {
    await plain(width, 10, 'red').toFile(path);
    expect(await nodeImages.measure(path)).toEqual({ width, height: 10 });
  }
});

test('what cannot be scaled is refused by name and cause', async () => {
  const path = join(folder, 'bad.jpg');
  const scale = (width = 5) => nodeImages.scale(path, { width, height: width, format: 'png' });
  await expect(scale()).rejects.toThrow(`Cannot scale ${path}: there is no such file`);
  writeFileSync(path, 'words');
  await expect(scale()).rejects.toThrow(/bad\.jpg: it is not a JPEG/);

  await plain(900, 900, 'red').toFile(path);
  await expect(scale(0)).rejects.toThrow('0 × 0 is not a size');
  await expect(scale(20_000)).rejects.toMatchObject({ code: 'EFBIG' });
  const whole = readFileSync(path);
  writeFileSync(path, whole.subarray(0, whole.length / 2));
  await expect(scale()).rejects.toThrow(/bad\.jpg: it is damaged/);

  const frameHeader = whole.indexOf(Buffer.from([0xff, 0xc0]));
  whole.writeUInt16BE(30_000, frameHeader + 5);
  whole.writeUInt16BE(30_000, frameHeader + 7);
  writeFileSync(path, whole);
  await expect(scale()).rejects.toThrow('it has 30000 × 30000 pixels, over the limit of 268 megapixels');
});
