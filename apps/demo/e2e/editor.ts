import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Browser, BrowserContext, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { launchBrowser } from '../../../scripts/browser.js';
import { makeHome, startServer, type FileTable, type Home } from './shoal-process.js';

let browser: Promise<Browser> | undefined;
afterAll(async () => (await browser)?.close());

const allowedErrors = new WeakMap<BrowserContext, RegExp[]>();

/** Names a console error that a test brings about on purpose. The pattern sees its text and the address that it is from. */
export function allowConsoleError(page: Page, pattern: RegExp): void {
  allowedErrors.get(page.context())!.push(pattern);
}

/** A page of a real browser. An uncaught error, or any error in the console, fails the test. */
export async function newPage(options: BrowserContextOptions = {}): Promise<Page> {
  const context = await (
    await (browser ??= launchBrowser())
  ).newContext({ viewport: { width: 1280, height: 800 }, ...options });
  context.setDefaultTimeout(20_000);
  const faults: string[] = [];
  context.on('weberror', (error) => faults.push(String(error.error().stack)));
  // The browser asks for this by itself, and a test's own page need not have one.
  const allowed = [/status of 404 .*\/favicon\.ico\)$/];
  allowedErrors.set(context, allowed);
  context.on('console', (message) => {
    const text = `${message.text()} (${message.location().url})`;
    const isError = message.type() === 'error' || /Content.Security.Policy/.test(text);
    if (isError && !allowed.some((pattern) => pattern.test(text))) faults.push(text);
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  return context.newPage();
}

/** What a user does in the window, by the names that a user sees. */
export function driverOf(page: Page) {
  const content = page.locator('.editor .cm-content');
  const item = (name: string) =>
    page
      .locator('[role^=menuitem]')
      .and(page.getByLabel(name, { exact: true }))
      .last();
  async function choose(...titles: string[]) {
    for (const title of titles) await item(title).click();
  }
  return {
    page,
    content,
    /** Clicks through an open menu. */
    choose,
    /** Clicks through a menu bar. */
    async menu(top: string, ...titles: string[]) {
      await page.getByRole('menubar').getByRole('menuitem', { name: top, exact: true }).click();
      await choose(...titles);
    },
    /** Picks from the list that is open. */
    async pick(query: string) {
      await page.locator('dialog[data-size=picker] input').fill(query);
      await page.keyboard.press('Enter');
    },
    async command(title: string) {
      await page.keyboard.press('F1');
      await this.pick(title);
    },
    dialog: (name: string) => page.getByRole('dialog', { name, exact: true }),
    button: (name: string) => page.getByRole('button', { name, exact: true }).last(),
    /** The lines that are drawn, which for a short document is all of it. */
    text: async () => (await content.locator('.cm-line').allTextContents()).join('\n'),
    tabs: () =>
      page
        .getByRole('tablist', { name: 'Open documents' })
        .getByRole('tab')
        .evaluateAll((tabs) => tabs.map((tab) => tab.ariaLabel)),
    notices: () => page.locator('.notice p').allTextContents(),
    colourOf: (text: string) =>
      content
        .getByText(text, { exact: true })
        .first()
        .evaluate((element) => getComputedStyle(element).color),
    /** The serious and critical findings of axe on the page as it is. */
    async violations() {
      if (!(await page.evaluate('"axe" in window')))
        await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
      const { violations } = await page.evaluate<import('axe-core').AxeResults>(
        "axe.run({ iframes: false, resultTypes: ['violations'] })",
      );
      return violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
    },
  };
}

/** Features load on first use. The result waits until those that are on their way have come, and have asked for no more. */
function followScripts(page: Page): () => Promise<void> {
  const pending = new Set();
  let count = 0;
  page.on('request', (request) => {
    if (request.resourceType() !== 'script') return;
    pending.add(request);
    count++;
  });
  page.on('requestfinished', (request) => pending.delete(request));
  page.on('requestfailed', (request) => pending.delete(request));
  return async () => {
    for (let seen = -1; seen !== count;) {
      await expect.poll(() => pending.size, { interval: 10 }).toBe(0);
      seen = count;
      await page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve, { timeout: 500 })));
    }
  };
}

export interface EditorOptions {
  readonly files?: FileTable;
  /** Files in the settings folder. */
  readonly settings?: FileTable;
  readonly preferences?: Record<string, unknown>;
  /** Names among `files` to open in tabs. */
  readonly open?: readonly string[];
  readonly args?: readonly string[];
  /** The home of an earlier editor, for a restart. */
  readonly home?: Home;
  readonly browser?: BrowserContextOptions;
  /** Lets the page fetch all features ahead, as it does for users. That takes longer than most tests do. */
  readonly prefetch?: boolean;
}

/** Starts the built `shoal` on a new folder of real files, and opens its window. */
export async function openEditor({
  files,
  settings,
  preferences,
  open = [],
  args = [],
  ...options
}: EditorOptions = {}) {
  const stored = preferences && { 'preferences.json': JSON.stringify({ version: 1, values: preferences }) };
  const home = options.home ?? makeHome(files, { ...stored, ...settings });
  const [server, page] = await Promise.all([startServer(home, [...args, '.', ...open]), newPage(options.browser)]);
  const loaded = followScripts(page);
  if (!options.prefetch) {
    await page.context().addInitScript(() => {
      addEventListener('DOMContentLoaded', () => document.querySelector('script#features')?.replaceChildren('[]'));
    });
  }
  await page.goto(server.url);
  await page.locator('body:not([aria-busy])').getByRole('treeitem').first().waitFor();
  if (open.length > 0) await page.getByLabel(`Text of ${open.at(-1)!.split('/').at(-1)}`).waitFor();
  await loaded();
  const stop: typeof server.stop = (signal) => {
    allowConsoleError(page, /WebSocket connection to .* failed|net::ERR_CONNECTION_/);
    return server.stop(signal);
  };
  return {
    ...driverOf(page),
    loaded,
    home,
    server: { ...server, stop },
    read: (name: string) => readFileSync(join(home.site, name), 'utf8'),
  };
}
