import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from 'playwright-core';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { driverOf, newPage } from '../../apps/demo/e2e/editor.js';
import { manifestIn, pluginPackages, root } from '../workspaces.js';
import { build, examples, linesOf } from './static-page.js';

const choose = async (editor: Locator, ...titles: string[]) => {
  for (const name of titles) await editor.getByRole('menuitem', { name, exact: true }).last().click();
};

test('two custom editors of at most 25 lines share a static page and do not meet', async () => {
  const built = await build('assemble');
  expect(linesOf('assemble/editor.js')).toBeLessThanOrEqual(25);
  const chosen = Object.keys(manifestIn(join(examples, 'assemble')).dependencies!);
  const bundled = built.packages.map((name) => `@shoal/${name}`);
  expect(bundled).toEqual(expect.arrayContaining(chosen));
  const features = pluginPackages.map(({ name }) => name);
  // The thumbnail dialog is built on the HTML engine, and the Plugins panel asks for the loader by its token.
  const borrowed = ['@shoal/html-tools', '@shoal/plugin-loader'];
  expect(bundled.filter((name) => features.includes(name) && !chosen.includes(name))).toEqual(borrowed);
  for (const id of ['shoal.html-tools', 'shoal.plugin-loader'])
    expect(built.scripts.join()).not.toMatch(`id:\`${id}\``);
  expect(built.scripts.join()).toMatch('id:`shoal.thumbnails`');

  const page = await newPage({ viewport: { width: 1100, height: 900 } });
  await page.goto(built.url);
  const [notes, drafts] = [page.locator('#notes'), page.locator('#drafts')];
  const textOf = (editor: Locator) => () => editor.locator('.cm-content').textContent();
  await expect.poll(textOf(drafts)).toBe('<h1 class="title">drafts</h1>');
  await notes.locator('.cm-line span').first().waitFor();
  const pageStyles = () => [document.styleSheets.length, document.adoptedStyleSheets.length, document.title];
  expect(await page.evaluate(pageStyles)).toEqual([1, 0, 'Two editors']);

  const photo = await sharp({ create: { width: 640, height: 480, channels: 3, background: 'teal' } })
    .jpeg()
    .toBuffer();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), choose(notes, 'File', 'Upload…')]);
  await chooser.setFiles({ name: 'reef.jpg', mimeType: 'image/jpeg', buffer: photo });
  await notes.getByRole('treeitem', { name: 'reef.jpg' }).waitFor();
  await choose(notes, 'Dialogs', 'General');
  expect(await notes.getByRole('menuitem', { name: /thumbnail/ }).allTextContents()).toEqual([
    expect.stringContaining('Insert'),
  ]);
  await choose(notes, 'Insert thumbnail…');
  await notes.getByLabel('File name').fill('reef.jpg');
  await page.keyboard.press('Enter');
  await notes.getByRole('dialog', { name: 'Insert thumbnail', exact: true }).locator('button.primary').click();
  await expect.poll(textOf(notes)).toContain('reef_thumbnail.png');
  await notes.getByRole('treeitem', { name: 'reef_thumbnail.png' }).waitFor();

  await notes.locator('.cm-content').press('F4');
  await expect.poll(() => notes.getByRole('tab').count()).toBe(2);
  expect([await drafts.getByRole('tab').count(), await drafts.getByRole('treeitem').count()]).toEqual([1, 2]);

  await page.getByText('Dispose of notes').click();
  await expect.poll(() => notes.locator('> div').innerHTML()).toBe('');
  await drafts.locator('.cm-content').pressSequentially('still here');
  await expect.poll(textOf(drafts)).toContain('still here');
  expect(await page.evaluate(pageStyles)).toEqual([1, 0, 'Two editors']);
});

test('a preset gives the whole editor on a static page, its workers and data included', async () => {
  const editor = driverOf(await newPage());
  const { url, scripts } = await build('preset', { sourceMaps: false });
  // The start of a WebAssembly module in base 64, and a word of the dictionary: the page and the worker share one copy.
  for (const bulk of [/AGFzbQEAAAA[\w+/]{1000}/, /zymurgy/]) {
    expect(scripts.filter((script) => bulk.test(script)).length).toBe(1);
  }
  await editor.page.goto(url);
  await editor.menu('File', 'New');
  await editor.content.pressSequentially('one two one');
  await editor.button('Plugins').click();
  await editor.page.getByRole('listitem', { name: 'Snippets' }).first().waitFor();
  expect(await editor.page.locator('.plugins .error').allTextContents()).toEqual([]);
  expect(await editor.notices()).toEqual([]);
});

test('in a window, each feature starts and draws its panels with only the plugins that it declares', async () => {
  // The loader needs a host with a plugin store, which a static page has not.
  const names = pluginPackages.map(({ name }) => name).filter((name) => name !== '@shoal/plugin-loader');
  cpSync(join(examples, 'preset/index.html'), join(examples, 'alone/index.html'));
  writeFileSync(
    join(examples, 'alone/main.js'),
    `import { panels, Workbench } from '@shoal/core';
     import documents from '@shoal/documents/plugin';
     import { browserHost } from '@shoal/host-browser';
     import { startEditor } from '@shoal/runtime';
     import { workbench } from '@shoal/workbench';
     ${names.map((name, index) => `import feature${index} from '${name}/plugin';`).join('\n')}
     ${readFileSync(join(root, 'test/declared-plugins.js'), 'utf8')}
     const features = [${names.map((_, index) => `feature${index}`).join()}];
     window.startAlone = async (index) => {
       await window.kernel?.dispose();
       const host = browserHost({ name: String(index), files: { 'a.html': '<p>text</p>' }, open: ['a.html'] });
       const plugins = [host, workbench({ parent: document.body }), documents, withDeclared(features[index], features)];
       const { contributions, resolve } = (window.kernel = await startEditor({ plugins }));
       window.showPanel = async (id) => (await resolve(Workbench)).setPanelVisible(id, true);
       return { errors: kernel.plugins.flatMap(({ error }) => error ?? []), panels: contributions(panels).items.map(({ id }) => id) };
     };`,
  );
  const { page, notices } = driverOf(await newPage());
  await page.goto((await build('alone', { sourceMaps: false })).url);
  for (const [index, name] of names.entries()) {
    const { errors, panels } = await page.evaluate<{ errors: string[]; panels: string[] }>(`startAlone(${index})`);
    await page.getByLabel('Text of a.html').waitFor();
    for (const id of panels) {
      await page.evaluate(`showPanel(${JSON.stringify(id)})`);
      await page.locator(`[data-panel="${id}"] :is(.filled > *, .error)`).first().waitFor({ state: 'attached' });
      errors.push(...(await page.locator('.panel > .error').allTextContents()));
    }
    expect.soft({ name, faults: [...errors, ...(await notices())] }).toEqual({ name, faults: [] });
  }
});
