import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { afterAll, expect, test } from 'vitest';
import { newPage } from '../apps/demo/e2e/editor.js';
import { serveFolder } from './static-server.js';
import { root } from './workspaces.js';

const outDir = mkdtempSync(join(tmpdir(), 'shoal-spelling-'));
afterAll(() => rmSync(outDir, { recursive: true }));
await build({
  root: join(root, 'examples/spelling-in-codemirror'),
  logLevel: 'error',
  build: { outDir, minify: false },
});
const origin = await serveFolder(outDir);

test('a plain CodeMirror underlines misspelled words, and corrects or adds them by mouse and by keyboard', async () => {
  const page = await newPage();
  await page.goto(`${origin}/index.html`);
  const marks = page.locator('.cm-misspelled');
  const underlined = () => marks.allTextContents();
  await expect.poll(underlined).toEqual(['Zorblax', 'beutiful', 'aquarum']);
  expect(page.workers()).toHaveLength(1);

  await marks.last().click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'aquarium', exact: true }).click();

  async function pressInMenuOf(word: string, ...keys: string[]) {
    await marks.getByText(word).click();
    await page.keyboard.press('Control+.');
    await page.getByRole('menu', { name: 'Spelling' }).waitFor();
    for (const key of keys) await page.keyboard.press(key);
    await page.getByRole('menu').waitFor({ state: 'detached' });
  }
  await pressInMenuOf('beutiful', 'Escape');
  await pressInMenuOf('beutiful', 'Enter');
  await pressInMenuOf('Zorblax', 'ArrowUp', 'Enter');
  await expect.poll(underlined).toEqual([]);
  expect(await page.locator('.cm-content:focus').textContent()).toContain('a beautiful fish in our aquarium.');

  await page.reload();
  await expect.poll(underlined).toEqual(['beutiful', 'aquarum']);
});
