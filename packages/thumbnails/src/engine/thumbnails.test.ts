import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { nodeFiles, nodeImages } from '@shoal/host-node';
import fc from 'fast-check';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { defaultTemplate, expandTemplate, makeThumbnails, thumbnailSize, type ThumbnailOptions } from '../index.js';
import { namesInFolder } from './naming.js';

const host = { images: nodeImages, files: nodeFiles };

async function folderWith(...names: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'shoal-thumbnails-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const image = await sharp({ create: { width: 40, height: 20, channels: 3, background: 'red' } })
    .png()
    .toBuffer();
  for (const name of names) writeFileSync(join(folder, name), image);
  async function make(sources: string[], options: ThumbnailOptions = {}): Promise<string[]> {
    const outcomes: string[] = [];
    for await (const { thumbnail, error } of makeThumbnails(
      sources.map((name) => join(folder, name)),
      { percent: 50, ...options },
      host,
    )) {
      outcomes.push(error ? error.message : basename(thumbnail.path));
    }
    return outcomes;
  }
  return { folder, image, make };
}

test.each([
  [1600, 1065, { percent: 5 }, 80, 53],
  [1600, 1065, { width: 80 }, 80, 53],
  [1600, 1065, { height: 53 }, 79, 53],
  [1600, 1065, { width: 9, height: 90 }, 9, 90],
  [820, 820, { percent: 50 }, 410, 410],
  [1000, 3, { percent: 1 }, 10, 1],
  [30, 20, {}, 30, 20],
])('%i × %i with %j is %i × %i', (sourceWidth, sourceHeight, sizing, width, height) => {
  expect(thumbnailSize({ width: sourceWidth, height: sourceHeight }, sizing)).toEqual({ width, height });
});

test('a template gets URLs and figures', () => {
  const source = { path: '/site/img/a "%t" #1.jpg', width: 1600, height: 1065, bytes: 999 };
  const thumbnail = { path: '/site/img/t.png', width: 80, height: 53, source };
  const page = '/site/index.html';
  expect(expandTemplate(defaultTemplate, thumbnail, { page })).toBe(
    '<a href="img/a%20%22%25t%22%20%231.jpg"><img src="img/t.png" width="80" height="53" border="0"></a>',
  );
  expect(expandTemplate('%t %wx%h %b %q%% "5%" a%20b', thumbnail)).toBe('/site/img/t.png 1600x1065 999 % "5%" a%20b');
  expect(expandTemplate('%r %t', thumbnail, { page, absoluteSource: true })).toMatch(/^\/site\/img\/a\S+ img\/t\.png$/);
});

test('a thumbnail lies beside its source, and a second run replaces it', async () => {
  const { folder, make } = await folderWith('a.b.JPG');
  expect(await make(['a.b.JPG', 'a.b.JPG'])).toEqual(['a.b_thumbnail.png', 'a.b_thumbnail.png']);
  expect(await make(['a.b.JPG'], { percent: 25 })).toEqual(['a.b_thumbnail.png']);
  expect(await nodeImages.measure(join(folder, 'a.b_thumbnail.png'))).toEqual({ width: 10, height: 5 });
  expect(await make(['a.b.JPG'], { suffix: '-s', format: 'jpeg' })).toEqual(['a.b-s.jpeg']);
  expect((await sharp(join(folder, 'a.b-s.jpeg')).metadata()).format).toBe('jpeg');
});

test('sources that differ only in their endings keep them, in whichever runs', async () => {
  const { make } = await folderWith('a.jpg', 'a.png');
  expect([await make(['a.jpg']), await make(['a.png'])]).toEqual([['a.jpg_thumbnail.png'], ['a.png_thumbnail.png']]);
});

test('a source is not overwritten: not by name, not through a link, not in a later run', async () => {
  const { folder, image, make } = await folderWith('a.png', 'a_thumbnail.png', 'b.png');
  symlinkSync('b.png', join(folder, 'b_thumbnail.png'));
  expect(await make(['a.png', 'a_thumbnail.png', 'b.png'])).toEqual([
    'a.png_thumbnail.png',
    'a_thumbnail_thumbnail.png',
    'b.png_thumbnail.png',
  ]);
  expect(await make(['a.png'])).toEqual(['a.png_thumbnail.png']);
  await expect(make(['a.png'], { suffix: '' })).rejects.toThrow('must not be empty');
  for (const name of ['a.png', 'a_thumbnail.png', 'b.png']) expect(readFileSync(join(folder, name))).toEqual(image);
});

test('whatever the names, each source has a thumbnail of its own that is no source', () => {
  const name = fc
    .array(fc.constantFrom('_t', '.png', '.jpg', '-2'), { maxLength: 4 })
    .map((parts) => `a${parts.join('')}.png`);
  fc.assert(
    fc.property(
      fc.uniqueArray(fc.oneof(name, fc.constantFrom('a', 'a.jpg', 'a_t.jpg')), { maxLength: 30, size: 'max' }),
      (sources) => {
        const namesOf = namesInFolder(sources, sources, '_t.png');
        const thumbnails = sources.map((source) => namesOf(source).next().value);
        expect(new Set([...sources, ...thumbnails]).size).toBe(2 * sources.length);
      },
    ),
    { seed: 6, numRuns: 300 },
  );
});

test('a broken or missing image is named, and the others are done', async () => {
  const { folder, make } = await folderWith('good.png');
  writeFileSync(join(folder, 'bad.jpg'), 'words');
  expect(await make(['bad.jpg', 'gone/a.jpg', 'good.png'])).toEqual([
    expect.stringContaining('bad.jpg: it is not a JPEG'),
    expect.stringContaining('gone/a.jpg: there is no such file'),
    'good_thumbnail.png',
  ]);
});

test('after a cancel, the results are just the thumbnails that were written', async () => {
  const names = Array.from({ length: 12 }, (_, index) => `${index}.png`);
  const { folder } = await folderWith(...names);
  const controller = new AbortController();
  const made: string[] = [];
  for await (const { thumbnail } of makeThumbnails(
    names.map((name) => join(folder, name)),
    { signal: controller.signal },
    host,
  )) {
    made.push(basename(thumbnail!.path));
    controller.abort();
  }
  expect(made.length).toBeLessThan(5);
  expect(
    readdirSync(folder)
      .filter((name) => name.includes('thumbnail'))
      .sort(),
  ).toEqual(made.sort());
});
