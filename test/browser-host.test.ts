import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Files, Images, Kernel } from '@shoal/core';
import { build } from 'esbuild';
import type { Page } from 'playwright-core';
import sharp from 'sharp';
import { afterAll, expect, test } from 'vitest';
import { driverOf, newPage } from '../apps/demo/e2e/editor.js';
import { serveFolder } from './static-server.js';
import { root } from './workspaces.js';

/** What the page below offers. */
declare const started: Promise<{ kernel: Kernel; files: Files; images: Images }>;
const contents = `
  import { Files, Images } from '@shoal/core';
  import documents from '@shoal/documents/plugin';
  import { browserHost } from '@shoal/host-browser';
  import { startEditor } from '@shoal/runtime';
  import { workbench } from '@shoal/workbench';
  const host = browserHost({ name: 'test', files: { 'first.txt': 'one' }, open: ['first.txt'] });
  window.started = startEditor({ plugins: [host, workbench({ parent: document.body }), documents] })
    .then(async (kernel) => ({ kernel, files: await kernel.resolve(Files), images: await kernel.resolve(Images) }));`;

const folder = mkdtempSync(join(tmpdir(), 'shoal-page-'));
afterAll(() => rmSync(folder, { recursive: true }));
writeFileSync(
  join(folder, 'index.html'),
  '<!doctype html><body style="height: 90vh"><script type="module" src="stdin.js"></script>',
);
await build({
  stdin: { contents, resolveDir: root },
  outdir: folder,
  bundle: true,
  splitting: true,
  format: 'esm',
  conditions: ['@shoal/source'],
});
const url = `${await serveFolder(folder)}/index.html`;

/** No test can click in the system's picker, so it gives the handles of a real folder that the browser keeps. */
function answerPickers() {
  const site = async () => (await navigator.storage.getDirectory()).getDirectoryHandle('site', { create: true });
  const file = async (name: string) => (await site()).getFileHandle(name, { create: true });
  Object.assign(window, {
    showDirectoryPicker: site,
    showOpenFilePicker: async () => [await file('first.txt')],
    showSaveFilePicker: () => file('saved.txt'),
    readOnDisk: async (name: string) => (await (await file(name)).getFile()).text(),
    writeOnDisk: async (name: string, text: string) =>
      new Blob([text]).stream().pipeTo(await (await file(name)).createWritable()),
  });
}

async function visit(page: Page, prepare: () => void = answerPickers) {
  await page.addInitScript(prepare);
  await page.goto(url);
  await page.getByLabel('Text of first.txt').waitFor();
  return driverOf(page);
}

test('a folder of the computer behaves as the storage does', async () => {
  const { page, menu } = await visit(await newPage());
  await menu('File', 'Add a folder of this computer…');
  await page.getByRole('treeitem', { name: 'site' }).waitFor();
  const base = '/files/site';
  const outcomes = await page.evaluate(async (base) => {
    const { files } = await started;
    const bytes = (text: string) => new TextEncoder().encode(text);
    const read = async (path: string, length?: number) => new TextDecoder().decode(await files.read(path, { length }));
    const codeOf = (work: Promise<unknown>) =>
      work.then(
        () => 'done',
        (error) => error.code,
      );
    const { version } = await files.write(`${base}/a/b/c.txt`, bytes('first'), { expect: null });
    await files.write(`${base}/a0`, bytes('neighbour'));
    const racers = ['second', 'third!!'].map((text) =>
      codeOf(files.write(`${base}/a/b/c.txt`, bytes(text), { expect: version })),
    );
    return {
      race: await Promise.all(racers),
      start: await read(`${base}/a/b/c.txt`, 3),
      faults: [
        await codeOf(files.write(`${base}/a0`, bytes(''), { expect: null })),
        await codeOf(files.write(`${base}/a`, bytes(''))),
        await codeOf(files.write(`${base}/a0/x`, bytes(''))),
        await codeOf(files.read(`${base}/a`)),
        await codeOf(files.list(`${base}/none`)),
        await codeOf(files.rename(`${base}/a`, `${base}/a0`)),
        await codeOf(files.rename(`${base}/a`, `${base}/a/b/a`)),
      ],
      message: await files.read(`${base}/none`).catch((error) => error.message),
      renamed: await files.rename(`${base}/a`, `${base}/z`).then(() => read(`${base}/z/b/c.txt`)),
      moved: await files.rename(`${base}/z`, `${base}-out`).then(() => read(`${base}-out/b/c.txt`)),
      removed: await files.remove(`${base}-out`).then(() => files.stat(`${base}-out/b/c.txt`)),
      left: await files.list(base),
    };
  }, base);
  expect(outcomes).toEqual({
    race: ['done', 'ECHANGED'],
    start: 'sec',
    faults: ['ECHANGED', 'EISDIR', 'ENOTDIR', 'EISDIR', 'ENOENT', 'EEXIST', 'EINVAL'],
    message: `Cannot read ${base}/none: there is no such file or folder`,
    renamed: 'second',
    moved: 'second',
    removed: undefined,
    left: [{ name: 'a0', kind: 'file' }],
  });
  await page.evaluate(async () => (await started).files.remove('/files/site'));
  expect(await page.evaluate('readOnDisk("a0")')).toBe('neighbour');
});

test('a file of the computer is edited in place, follows other programs, and is there on the next visit', async () => {
  const { page, menu, content, text, tabs } = await visit(await newPage());
  await page.evaluate('writeOnDisk("first.txt", "theirs")');
  await menu('File', 'Open from this computer…');
  await expect.poll(tabs).toEqual(['first.txt', 'first 2.txt']);
  await content.pressSequentially('my ');
  await page.keyboard.press('Control+s');
  await expect.poll(() => page.evaluate('readOnDisk("first.txt")')).toBe('my theirs');
  await page.evaluate('writeOnDisk("first.txt", "changed outside")');
  await expect.poll(text).toBe('changed outside');
  await menu('File', 'Save to this computer…');
  await expect.poll(() => page.evaluate('readOnDisk("saved.txt")')).toBe('changed outside');

  await menu('File', 'Add a folder of this computer…');
  await page.getByRole('treeitem', { name: 'site' }).waitFor();
  const ids = await page.evaluate(async () => {
    const { files } = await started;
    return Promise.all(
      ['first 2.txt', 'site/first.txt', 'saved.txt'].map(async (name) => (await files.stat(`/files/${name}`))!.id),
    );
  });
  expect(ids.map((id) => id === ids[0])).toEqual([true, true, false]);

  await page.reload();
  await page.getByRole('treeitem', { name: 'first 2.txt' }).click();
  await expect.poll(text).toBe('changed outside');

  await page.getByLabel('Text of first 2.txt').pressSequentially('not ');
  page.on('dialog', (dialog) => void dialog.accept());
  await page.reload();
  await expect.poll(text).toBe('not changed outside');
});

test('with no pickers, files are uploaded and downloaded, and a second window follows the first', async () => {
  const first = await visit(await newPage(), () => void Object.assign(window, { showDirectoryPicker: undefined }));
  const second = await visit(await first.page.context().newPage());
  await first.content.pressSequentially('not ');
  await first.page.keyboard.press('Control+s');
  await expect.poll(second.text).toBe('not one');

  const buffer = Buffer.from('\uFEFFcafé\r\n', 'utf16le');
  const [chooser] = await Promise.all([first.page.waitForEvent('filechooser'), first.menu('File', 'Upload…')]);
  await chooser.setFiles({ name: 'up.txt', mimeType: 'text/plain', buffer });
  await expect.poll(first.text).toBe('café\n');
  await second.page.getByRole('treeitem', { name: 'up.txt' }).waitFor();
  const [download] = await Promise.all([first.page.waitForEvent('download'), first.menu('File', 'Download')]);
  expect([download.suggestedFilename(), readFileSync(await download.path())]).toEqual(['up.txt', buffer]);

  await first.menu('File');
  expect(await first.page.getByRole('menuitem', { name: /this computer/ }).count()).toBe(0);
});

test('a canvas scales images upright, keeps transparency in PNG, and names a file that is no image', async () => {
  const { page } = await visit(await newPage());
  const clear = sharp({ create: { width: 80, height: 40, channels: 4, background: '#0000' } });
  const sources = {
    'turned.jpg': [...(await clear.clone().withMetadata({ orientation: 6 }).jpeg().toBuffer())],
    'clear.png': [...(await clear.png().toBuffer())],
  };
  const { size, scaled, fault } = await page.evaluate(async (sources) => {
    const { files, images } = await started;
    for (const [name, bytes] of Object.entries(sources)) await files.write(`/files/${name}`, new Uint8Array(bytes));
    const scale = async (format: 'png' | 'jpeg') => [
      ...(await images.scale('/files/clear.png', { width: 8, height: 6, format })),
    ];
    return {
      size: await images.measure('/files/turned.jpg'),
      scaled: [await scale('png'), await scale('jpeg')],
      fault: await images.measure('/files/first.txt').catch(({ code, message }) => `${code} ${message}`),
    };
  }, sources);
  const [png, jpeg] = scaled.map((bytes) => sharp(Buffer.from(bytes)));
  expect(size).toEqual({ width: 40, height: 80 });
  expect(await png!.metadata()).toMatchObject({ format: 'png', width: 8, height: 6 });
  expect([(await png!.raw().toBuffer())[3], (await jpeg!.raw().toBuffer())[0]]).toEqual([0, 255]);
  expect(fault).toMatch(/^EINVAL Cannot read \/files\/first\.txt: it is damaged, or no image/);
});
