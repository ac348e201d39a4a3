import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { newPage, openEditor } from './editor.js';
import { makeHome, runShoal } from './shoal-process.js';

const photo = (background: string) => sharp({ create: { width: 1600, height: 1065, channels: 3, background } });
const jpeg = await photo('teal').jpeg().toBuffer();
const photos = {
  'photos/Beach #1 & 50%.jpg': jpeg,
  'photos/broken.jpg': jpeg.subarray(0, 2000),
  'photos/café.webp': await photo('tan').webp({ effort: 0 }).toBuffer(),
  'photos/tower.jpg': await photo('red').withMetadata({ orientation: 6 }).jpeg().toBuffer(),
};

test('a photo album is built from thumbnails in a table, and the saved page shows them', async () => {
  const editor = await openEditor({ files: { 'album.html': '', ...photos }, open: ['album.html'] });
  const { page, button, dialog, home } = editor;
  await button('Multi thumbnail…').click();
  await dialog('Choose images').getByRole('treeitem', { name: 'photos' }).dblclick();
  await dialog('Choose images').getByRole('treeitem', { name: 'tower.jpg' }).click();
  await page.keyboard.press('ControlOrMeta+a');
  await button('Open').click();

  const form = dialog('Multi thumbnail');
  await form.getByLabel('Ratio (%)').fill('5');
  await form
    .getByLabel('Template')
    .fill('<tr><td><a href="%r"><img src="%t" width="%x" height="%y" alt=""></a></td><td>%wx%h</td></tr>');
  await expect.poll(() => form.getByLabel('Preview').textContent()).toContain('width="80" height="53"');
  expect(await editor.violations()).toEqual([]);
  await button('OK').click();
  await expect.poll(editor.notices).toContainEqual(expect.stringMatching(/broken\.jpg: it is damaged/));

  await page.keyboard.press('ControlOrMeta+a');
  await page.getByRole('tab', { name: 'Tables' }).click();
  await button('Table').click();
  await page.keyboard.press('ControlOrMeta+s');
  await expect.poll(() => editor.read('album.html')).toMatch(/^<table>(<tr>.*<\/tr>\n){3}<\/table>$/);

  const album = await newPage();
  await album.goto(pathToFileURL(join(home.site, 'album.html')).href);
  const sizes = () =>
    album
      .locator('img')
      .evaluateAll((all: HTMLImageElement[]) => all.map((image) => `${image.naturalWidth}x${image.naturalHeight}`));
  expect(await sizes()).toEqual(['80x53', '80x53', '53x80']);
  for (const [index, size] of ['1600x1065', '1600x1065', '1065x1600'].entries()) {
    expect(await album.locator('td + td').nth(index).textContent()).toBe(size);
    await album.locator('table a').nth(index).click();
    await expect.poll(() => sizes().catch(() => [])).toEqual([size]);
    await album.goBack();
  }
});

test('Insert thumbnail scales with a slider, and Insert image fills in the size', async () => {
  const { page, button, dialog, text, home, violations } = await openEditor({
    files: { 'a.html': '', 'my photo.jpg': jpeg },
    open: ['a.html'],
    preferences: { 'thumbnails.format': 'jpeg', 'thumbnails.suffix': '-small', 'html.xhtml': true },
  });
  await page.keyboard.press('Shift+Alt+N');
  await dialog('Choose an image').getByRole('treeitem', { name: 'my photo.jpg' }).dblclick();
  const form = dialog('Insert thumbnail');
  const previewSize = () => form.getByRole('img', { name: 'The image' }).boundingBox();
  await expect.poll(previewSize).toMatchObject({ width: 266, height: 177 });
  await form.getByRole('slider').fill('80');
  await expect.poll(previewSize).toMatchObject({ width: 80, height: 53 });
  await form.getByLabel('Alternative text').fill('"Sea"');
  expect(await violations()).toEqual([]);
  await button('OK').click();
  const link =
    '<a href="my%20photo.jpg"><img src="my%20photo-small.jpeg" width="80" height="53" alt="&quot;Sea&quot;" />';
  await expect.poll(text).toBe(`${link}</a>`);
  expect(await sharp(join(home.site, 'my photo-small.jpeg')).metadata()).toMatchObject({
    format: 'jpeg',
    width: 80,
    height: 53,
  });

  await page.keyboard.press('Shift+Alt+I');
  await dialog('Insert image').getByLabel('Source', { exact: true }).fill('my%20photo.jpg');
  await dialog('Insert image').getByRole('img', { name: 'The image' }).waitFor();
  await button('OK').click();
  await expect.poll(text).toBe(`${link}<img src="my%20photo.jpg" width="1600" height="1065" alt="" /></a>`);
});

test('Multi thumbnail shows its progress, and Cancel keeps what is done', async () => {
  const count = 400;
  const files = Object.fromEntries(Array.from({ length: count }, (_, index) => [`${index}.jpg`, jpeg]));
  const { page, button, dialog, notices, home } = await openEditor({
    files: { ...files, 'a.html': '' },
    open: ['a.html'],
  });
  await button('Multi thumbnail…').click();
  await dialog('Choose images').getByRole('treeitem').first().click();
  await page.keyboard.press('ControlOrMeta+a');
  await button('Open').click();
  await dialog('Multi thumbnail').getByRole('button', { name: 'OK' }).click();
  await page
    .locator('.notice', { hasText: `of ${count}` })
    .getByRole('button', { name: 'Cancel' })
    .click();
  await expect.poll(notices).toEqual([expect.stringMatching(/^Cancelled after \d+ of 400/)]);
  const made = readdirSync(home.site).filter((name) => name.endsWith('_thumbnail.png'));
  expect(await notices()).toEqual([`Cancelled after ${made.length} of ${count} thumbnails.`]);
  await page
    .locator('.cm-line', { hasText: /<a href="\d+\.jpg"/ })
    .first()
    .waitFor();
});

test('shoal thumbnails prints a template for each image, and names those that fail', async () => {
  const home = makeHome(photos);
  const { stdout, stderr, status } = await runShoal(home, [
    'thumbnails',
    '--scale=5',
    '--page',
    'en/index.html',
    ...Object.keys(photos),
  ]);
  expect(stdout.split('\n')).toEqual([
    '<a href="../photos/Beach%20%231%20%26%2050%25.jpg"><img src="../photos/Beach%20%231%20%26%2050%25_thumbnail.png" width="80" height="53" border="0"></a>',
    expect.stringContaining('caf%C3%A9_thumbnail.png'),
    expect.stringContaining('width="53" height="80"'),
    '',
  ]);
  expect([stderr, status]).toEqual([expect.stringMatching(/broken\.jpg: it is damaged/), 1]);
  expect(existsSync(join(home.site, 'photos/broken_thumbnail.png'))).toBe(false);
  expect(readFileSync(join(home.site, 'photos/Beach #1 & 50%.jpg'))).toEqual(jpeg);

  const source = join(home.site, 'photos/tower.jpg');
  expect(
    await runShoal(home, ['thumbnails', '--width=9', '--height=7', '--format=jpeg', '--template=%t %x %y %b', source]),
  ).toEqual({
    stdout: `${home.site}/photos/tower_thumbnail.jpeg 9 7 ${statSync(source).size}\n`,
    stderr: '',
    status: 0,
  });
});

test.each([
  [[]],
  [['--scale=0', 'a.jpg']],
  [['--width=1.5', 'a.jpg']],
  [['--scale=5', '--width=5', 'a.jpg']],
  [['--format=gif', 'a.jpg']],
])('shoal thumbnails %j is a wrong call', async (args) => {
  expect(await runShoal(makeHome(), ['thumbnails', ...args])).toMatchObject({ stdout: '', status: 2 });
});
