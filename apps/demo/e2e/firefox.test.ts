import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { launch, type KeyInput } from 'puppeteer-core';
import { expect, onTestFinished, test } from 'vitest';
import { makeHome, startServer } from './shoal-process.js';

const firefox =
  process.env.SHOAL_FIREFOX ??
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => [join(folder, 'firefox-esr'), join(folder, 'firefox')])
    .find((path) => existsSync(path));

/** Playwright drives only its own build of Firefox, so this goes through Puppeteer. */
async function openWindow(executablePath: string) {
  const browser = await launch({ browser: 'firefox', executablePath, timeout: 90_000 });
  const faults: string[] = [];
  onTestFinished(async () => {
    await browser.close();
    expect(faults).toEqual([]);
  });
  const page = await browser.newPage();
  await page.setViewport({ width: 1280, height: 800 });
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('dialog', (dialog) => void dialog.accept());
  // The window lies in a shadow root.
  const textsOf = (selector: string) => page.$$eval(`pierce/${selector}`, (all) => all.map((each) => each.textContent));
  const waitFor = (selector: string) => expect.poll(() => textsOf(selector), { message: selector }).not.toEqual([]);
  return {
    page,
    waitFor,
    async click(selector: string, count = 1) {
      await waitFor(selector);
      const { x, y } = await page.$eval(`pierce/${selector}`, (element) => {
        const { left, top, width, height } = element.getBoundingClientRect();
        return { x: left + width / 2, y: top + height / 2 };
      });
      await page.mouse.click(x, y, { count });
    },
    textsOf,
    text: async () => (await textsOf('.editor .cm-line')).join('\n'),
    async pressWithControl(key: KeyInput) {
      await page.keyboard.down('Control');
      await page.keyboard.press(key);
      await page.keyboard.up('Control');
    },
  };
}

test.skipIf(!firefox)(
  'in Firefox a page is opened, typed in, completed, saved, recovered and changed by a dialog',
  { timeout: 180_000 },
  async () => {
    const home = makeHome({ 'page.html': '' });
    const saved = () => readFileSync(join(home.site, 'page.html'), 'utf8');
    const [server, window] = await Promise.all([startServer(home, ['.']), openWindow(firefox!)]);
    const { page, text, textsOf, waitFor, click, pressWithControl } = window;
    const { keyboard } = page;

    await page.goto(server.url);
    await click('.tree-row[aria-level="2"]', 2);
    await waitFor('[aria-label="Text of page.html"]:focus');
    await waitFor('.html-buttons');

    await keyboard.type('Tide <blockq');
    await expect
      .poll(() => textsOf('.cm-tooltip-autocomplete [aria-selected]'))
      .toEqual([expect.stringContaining('blockquote')]);
    // The list ignores keys for a moment after it opens, but not the mouse.
    await click('.cm-tooltip-autocomplete [aria-selected]');
    await expect.poll(text).toMatch(/^Tide <blockquote/);
    const completed = await text();
    await pressWithControl('s');
    await expect.poll(saved).toBe(completed);

    await pressWithControl('a');
    await keyboard.type('Ebb é');
    await page.reload();
    await expect.poll(text).toBe('Ebb é');
    expect(saved()).toBe(completed);

    await waitFor('.html-buttons');
    await pressWithControl('a');
    await click('.html-buttons [aria-label^=Anchor]');
    await waitFor('dialog[open] input:focus');
    await keyboard.type('tides.html');
    await keyboard.press('Enter');
    await expect.poll(text).toBe('<a href="tides.html">Ebb é</a>');
    await waitFor('.cm-content:focus');
    await pressWithControl('s');
    await expect.poll(saved).toBe('<a href="tides.html">Ebb é</a>');
  },
);
