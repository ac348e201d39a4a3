import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { PluginSet } from '@shoal/core';
import type * as embed from '@shoal/embed';
import { ShoalEditorElement } from '@shoal/embed/element';
import { build } from 'esbuild';
import type { BrowserContextOptions } from 'playwright-core';
import { afterAll, expect, test } from 'vitest';
import { driverOf, newPage } from '../apps/demo/e2e/editor.js';
import { serveFolder } from './static-server.js';
import { root } from './workspaces.js';

/** What the page offers. `field` is the element with that id. */
declare const createEditor: typeof embed.createEditor;
declare const loadFeatures: () => Promise<PluginSet>;
declare const loadServices: () => Promise<PluginSet>;
declare const field: ShoalEditorElement;
declare const log: string[];
const contents = `
  import { createEditor } from '@shoal/embed';
  import '@shoal/embed/element';
  const loadFeatures = async () => (await Promise.all([
    import('@shoal/html-tools/plugin'), import('@shoal/search/plugin'), import('@shoal/snippets/plugin'),
  ])).map((feature) => feature.default);
  const loadServices = async () => (await Promise.all([
    import('@shoal/check/plugin'), import('@shoal/language-services/plugin'),
  ])).map((feature) => feature.default);
  Object.assign(window, { createEditor, loadFeatures, loadServices, log: [] });
  for (const type of ['input', 'change']) addEventListener(type, ({ target }) => log.push(type + ' ' + target.value));`;

const folder = mkdtempSync(join(tmpdir(), 'shoal-embed-'));
afterAll(() => rmSync(folder, { recursive: true }));
const options = {
  outdir: folder,
  bundle: true,
  splitting: true,
  format: 'esm' as const,
  conditions: ['@shoal/source'],
};
const entryPoints = { 'worker/worker': join(root, 'packages/language-services/src/engine/services/worker/worker.ts') };
await build({ stdin: { contents, resolveDir: root }, entryPoints, ...options });
const origin = await serveFolder(folder);

async function open(body: string, contextOptions?: BrowserContextOptions) {
  const head =
    '<!doctype html><html lang="en"><meta charset="utf-8"><title>Test</title><meta name="viewport" content="width=device-width">';
  writeFileSync(join(folder, 'index.html'), `${head}<script type="module" src="stdin.js"></script>${body}`);
  const page = await newPage(contextOptions);
  await page.goto(`${origin}/index.html`);
  await page.evaluate(async () => {
    for (const element of document.querySelectorAll('shoal-editor')) await element.ready;
  });
  return {
    ...driverOf(page),
    value: () => page.evaluate(() => field.value),
    events: () => page.evaluate(() => log.splice(0)),
  };
}

test('a server that renders pages can import the element', () => {
  expect(ShoalEditorElement.observedAttributes).toContain('language');
});

test('createEditor gives a value, changes, settings and a kernel, stores nothing, and goes away', async () => {
  const { page, content, notices } = await open('');
  const editor = await page.evaluateHandle(async () => {
    const made = await createEditor({ parent: document.body, value: 'def f():\r\n  pass', language: 'py' });
    made.onChange((value) => log.push(`changed ${value}`));
    return made;
  });
  await content.locator('span', { hasText: 'def' }).waitFor();
  await editor.evaluate(({ focus }) => focus());
  await page.keyboard.type('#');
  const afterSetting = await editor.evaluate(async (made) => {
    made.document.dispatch({ changes: { from: 1, to: 5 } });
    made.value = 'other';
    await made.run('edit.undo');
    made.configure({ readOnly: true, language: 'klingon' });
    made.document.insert('no');
    made.value += '!';
    return [made.value, ...log.filter((line) => line.startsWith('changed'))];
  });
  expect(afterSetting).toEqual(['other!', 'changed #def f():\n  pass', 'changed #f():\n  pass']);
  await expect.poll(notices).toEqual(['The text is read-only.', expect.stringContaining('no language "klingon"')]);

  const left = await editor.evaluate(async ({ dispose, kernel }) => {
    await dispose();
    return [kernel.plugins, await indexedDB.databases(), localStorage, sessionStorage].map(({ length }) => length);
  });
  expect([left, await page.locator('body > *').count()]).toEqual([[0, 0, 0, 0], 0]);
});

test('the element is a field of its form', async () => {
  const { page, content, value, events, violations } = await open(`
    <form><fieldset><input id="before" aria-label="Before"><label for="field">Styles</label>
    <shoal-editor id="field" name="css" language="css" placeholder="None yet" required>\na > b &lt;</shoal-editor>
    <button>Send</button><button type="reset">Reset</button></fieldset></form>`);
  const focused = () => page.evaluate(() => document.activeElement!.id || document.activeElement!.textContent);
  const sent = () => page.evaluate(() => new FormData(document.forms[0]).get('css'));
  expect([await sent(), await content.getAttribute('aria-label')]).toEqual(['a > b <', 'Styles']);

  await page.locator('#before').press('Tab');
  expect(await focused()).toBe('field');
  await page.keyboard.press('Tab');
  expect([await focused(), await events()]).toEqual(['Send', []]);
  await page.locator('label').click();
  await page.keyboard.press('Tab');
  expect(await events()).toEqual(['input \ta > b <']);
  await page.keyboard.press('Control+a');
  await page.keyboard.press('Delete');
  await page.getByText('None yet').waitFor();
  await page.getByText('Send').click();
  expect([await events(), await focused(), page.url()]).toEqual([
    ['input ', 'change '],
    'field',
    `${origin}/index.html`,
  ]);
  expect(await violations()).toEqual([]);

  await page.getByText('Reset').click();
  expect([await value(), await events()]).toEqual(['a > b <', []]);
  await page.evaluate(() => (document.querySelector('fieldset')!.disabled = true));
  await content.click({ force: true });
  await page.keyboard.type('x');
  expect([await sent(), await value()]).toEqual([null, 'a > b <']);
  expect(await focused()).not.toBe('field');

  await page.evaluate(() => {
    document.querySelector('fieldset')!.disabled = false;
    Object.assign(field, { readOnly: true, value: 'é & ü' }).focus();
  });
  await page.keyboard.type('x');
  await page.getByText('Send').click();
  await page.waitForURL(`${origin}/index.html?css=%C3%A9+%26+%C3%BC`);
});

test('on a phone it grows or fills its height, is used by touch, and survives being moved', async () => {
  const phone = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true };
  const { page, content, value } = await open(
    `<fieldset><shoal-editor id="field">${'wide '.repeat(50)}</shoal-editor></fieldset><main></main>`,
    phone,
  );
  const height = () => page.evaluate(() => field.offsetHeight);
  const scrollTop = () => page.locator('.cm-scroller').evaluate((scroller) => scroller.scrollTop);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(await height()).toBeLessThan(60);
  await page.evaluate(() => (field.value = 'line\n'.repeat(19)));
  await expect.poll(height).toBeGreaterThan(480);
  await page.evaluate(() => Object.assign(field, { value: 'a', style: 'height: 200px' }));
  await page.locator('#field').tap({ position: { x: 150, y: 180 } });
  await page.keyboard.insertText('\nb'.repeat(30));
  await expect.poll(scrollTop).toBeGreaterThan(400);
  expect(await height()).toBe(200);

  await page.evaluate(async () => {
    await new Promise(requestAnimationFrame);
    document.querySelector('main')!.append(field);
  });
  expect(await scrollTop()).toBeGreaterThan(400);
  await content.press('Control+z');
  expect(await value()).toBe('a');
  await page.evaluate(async () => {
    const element = field;
    element.remove();
    await new Promise(requestAnimationFrame);
    element.value += 'way';
    document.body.append(element);
  });
  await expect.poll(() => content.textContent()).toBe('away');
});

test('a page is coloured by bare parsers, and gets completion with the focus', async () => {
  const { page, content, notices } = await open(
    '<shoal-editor language="html">\n\n&lt;script>return&lt;/script></shoal-editor>',
  );
  const fetched = () =>
    page.evaluate(() =>
      performance
        .getEntriesByType('resource')
        .map(({ name }) => name)
        .join(),
    );
  await content.getByText('return', { exact: true }).waitFor();
  expect(await fetched()).not.toMatch(/(editing|full)-languages|parts-/);
  await content.focus();
  await page.locator('.cm-foldGutter').waitFor();
  await expect
    .poll(() =>
      content.evaluate(async () => {
        const { view } = await document.querySelector('shoal-editor')!.ready;
        return view.state.languageDataAt('autocomplete', 0).length;
      }),
    )
    .toBeGreaterThan(0);
  await page.keyboard.type('<blockq');
  await page.getByRole('option', { name: 'blockquote' }).waitFor();
  expect(await fetched()).toMatch(/editing-languages/);
  expect(await fetched()).not.toMatch(/full-languages|parts-/);

  await page
    .locator('shoal-editor')
    .evaluate((element) => Object.assign(element, { language: 'python', value: 'def f(): pass' }));
  await content.getByText('def', { exact: true }).waitFor();
  expect([await page.locator('.cm-foldGutter').count(), await notices()]).toEqual([1, []]);
});

test('plugins bring their keys, menus, dialogs and panels', async () => {
  const editor = await open('<shoal-editor id="field" language="html">cod</shoal-editor>');
  const { page, content, value, events } = editor;
  await page.evaluate(async () => {
    await Object.assign(field, { plugins: await loadFeatures() }).ready;
  });
  await content.press('Control+a');
  await page.keyboard.press('Shift+Alt+a');
  await editor.dialog('Anchor').locator('input').first().fill('fish.html');
  await page.keyboard.press('Enter');
  await expect.poll(value).toBe('<a href="fish.html">cod</a>');
  expect(await events()).toEqual(['input <a href="fish.html">cod</a>']);

  await content.click({ button: 'right' });
  await editor.choose('View', 'Snippets');
  await page.getByRole('region', { name: 'Snippets' }).getByRole('treeitem').first().waitFor();
  await editor.button('Hide Snippets').click();
  await page.keyboard.press('Control+f');
  await page.getByRole('search').getByLabel('Find', { exact: true }).fill('fish');
  await content.locator('.find-match').waitFor();
  expect(await editor.notices()).toEqual([]);
});

test('a page’s variables win over the theme', async () => {
  const { page, content, colourOf } = await open(`<main style="--shoal-style-keyword: rgb(1, 2, 3)">
    <shoal-editor language="js" theme="dark" style="--shoal-background: rgb(4, 5, 6)">return</shoal-editor></main>`);
  await content.locator('span').waitFor();
  const background = await page.locator('.shell').evaluate((shell) => getComputedStyle(shell).backgroundColor);
  expect([await colourOf('return'), background]).toEqual(['rgb(1, 2, 3)', 'rgb(4, 5, 6)']);
});

test('fifty editors have their own themes and texts, and leave nothing behind', async () => {
  const themes = ['light', 'dark', 'high-contrast', ''];
  const tags = Array.from(
    { length: 50 },
    (_, at) => `<shoal-editor language="css" theme="${themes[at % 4]}">a${at} {}</shoal-editor>`,
  );
  const { page, content } = await open(`<main>${tags.join('')}</main>`);
  const backgrounds = () =>
    page.locator('.shell').evaluateAll((shells) => shells.map((shell) => getComputedStyle(shell).backgroundColor));
  await expect.poll(async () => new Set(await backgrounds()).size).toBe(3);
  const [light, dark, contrast, following] = await backgrounds();
  expect(following).toBe(light);
  await page.evaluate(() => (document.body.style.colorScheme = 'dark'));
  await expect.poll(backgrounds).toEqual(tags.map((_, at) => [light, dark, contrast, dark][at % 4]));

  await page.evaluate(() => document.querySelectorAll('shoal-editor')[1]!.focus());
  await page.keyboard.type('b');
  await page.keyboard.press('Control+l');
  await page.getByRole('dialog').waitFor();
  expect((await content.allTextContents()).slice(0, 3)).toEqual(['a0 {}', 'ba1 {}', 'a2 {}']);

  const kept = await page.evaluateHandle(async () => {
    const elements = [...document.querySelectorAll('shoal-editor')];
    const editors = await Promise.all(elements.map(({ ready }) => ready));
    const parts = [...elements, ...editors.flatMap(({ kernel, view, document }) => [kernel, view, document])];
    document.querySelector('main')!.replaceChildren();
    return parts.map((part) => new WeakRef(part));
  });
  // The browser holds on to the last element that was typed in, and CodeMirror to the last that it measured in.
  await page.evaluate(async () => (await createEditor({ parent: document.body, value: 'next' })).focus());
  await page.keyboard.type('x');
  await expect
    .poll(async () => {
      await page.requestGC();
      return kept.evaluate((references) => references.flatMap((reference, at) => (reference.deref() ? at : [])));
    })
    .toEqual([]);
  expect(await page.evaluate(() => [document.styleSheets.length, document.adoptedStyleSheets.length])).toEqual([0, 0]);
});

test('the language services know a field by its language, with no file and no server', async () => {
  const { page, content, value } = await open(
    '<shoal-editor id="field" language="css">a{colr:0;top:0;color:red}</shoal-editor>',
  );
  await page.evaluate(async () => {
    await Object.assign(field, { plugins: await loadServices() }).ready;
  });
  await content.locator('.cm-problem-warning', { hasText: 'colr' }).waitFor();
  await content.locator('.cm-swatch').waitFor();
  await content.press('Control+k');
  await page.keyboard.press('d');
  await expect.poll(value).toBe('a {\n\tcolr: 0;\n\ttop: 0;\n\tcolor: red\n}\n');
  expect(page.workers()).toHaveLength(1);
});
