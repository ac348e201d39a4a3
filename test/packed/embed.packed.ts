import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { driverOf, newPage } from '../../apps/demo/e2e/editor.js';
import { serveFolder } from '../static-server.js';
import { run } from './run.js';
import { build, examples } from './static-page.js';

const origin = await serveFolder(examples);
const misspelled = '.cm-misspelled';

test('one script and no bundler give a field that its form sends', async () => {
  // The examples share one installation here; installed alone, this one has its own.
  symlinkSync(join(examples, 'node_modules'), join(examples, 'embed-form/node_modules'), 'junction');
  const { page, content } = driverOf(await newPage());
  await page.goto(`${origin}/embed-form/index.html`);
  await content.getByText('teal', { exact: true }).waitFor();
  await page.getByText('Your styles').click();
  await page.keyboard.type('* ');
  await page.locator('.cm-foldGutter').waitFor();
  await page.getByRole('button', { name: 'Send' }).click();
  await page.waitForURL(/styles=/);
  expect(new URL(page.url()).searchParams.get('styles')).toBe('* h1 { color: teal }');
});

test('createEditor takes feature plugins, and spelling brings its suggestions', async () => {
  const { page, text, choose, notices } = driverOf(await newPage());
  await page.goto((await build('embed', { sourceMaps: false })).url);
  await page.locator(misspelled).click({ button: 'right' });
  await choose('world');
  await page.getByText('19 characters').waitFor();
  expect([await text(), await notices()]).toEqual(['<p>Hello, world</p>', []]);
});

async function buildReact(bundler: string): Promise<string> {
  const folder = join(examples, 'embed-react');
  if (bundler === 'Vite') return (await build('embed-react', { sourceMaps: false })).url;
  // StrictMode mounts twice only in React's build for development, which esbuild takes when told not to minify.
  await run(folder, 'npm', 'run', `build:${bundler}`, ...(bundler === 'esbuild' ? ['--', '--minify=false'] : []));
  const html = '<!doctype html><meta charset="utf-8"><div id="app"></div><script type="module" src="main.js"></script>';
  writeFileSync(join(folder, 'dist', bundler, 'index.html'), html);
  return `${origin}/embed-react/dist/${bundler}/index.html`;
}

test.each(['Vite', 'webpack', 'esbuild'])(
  'built with %s, React controls the value, and workers run',
  async (bundler) => {
    const { page, content, text, button } = driverOf(await newPage());
    const warnings: string[] = [];
    page.on('console', (message) => message.type() === 'warning' && warnings.push(message.text()));
    await page.goto(await buildReact(bundler));
    await page.locator(misspelled).waitFor();
    await button('Clear').click();
    await expect.poll(text).toBe('');
    const allowed = `${'a'.repeat(59)}!`;
    await content.pressSequentially(`${allowed}too much`);
    await page.getByText('0 characters left', { exact: true }).waitFor();
    expect([await text(), await content.count()]).toEqual([allowed, 1]);

    // In the page itself, this pattern would never end.
    await page.keyboard.press('Control+f');
    const bar = page.getByRole('search');
    await bar.getByLabel('Match as', { exact: true }).selectOption('Perl pattern');
    await bar.getByLabel('Find', { exact: true }).fill('(a+)+$');
    await bar.getByText(/The pattern took too long/).waitFor();
    expect(warnings).toEqual([]);
  },
);

test('a window saves to a store of one’s own, and finds the file on the next visit', async () => {
  const editor = driverOf(await newPage());
  const { page } = editor;
  await page.goto((await build('own-storage', { sourceMaps: false })).url);
  await editor.menu('File', 'New');
  await editor.content.pressSequentially('milk');
  await page.keyboard.press('Control+s');
  await page.getByLabel('File name').fill('list.txt');
  await page.keyboard.press('Enter');
  await page.getByRole('treeitem', { name: 'list.txt' }).waitFor();
  await page.reload();
  await page.getByRole('treeitem', { name: 'list.txt' }).click();
  await expect.poll(editor.text).toBe('milk');
  expect(await page.evaluate(() => Object.keys(localStorage))).toContain('/notes/list.txt');
  expect(await editor.notices()).toEqual([]);
});
