import { expect, test } from 'vitest';
import { openEditor } from './editor.js';

const long = Array.from({ length: 300 }, (_, index) => `<p>Line ${index + 1}</p>`).join('\n');

test('a document is edited in two halves, tabs drag between them, and the split outlasts a reload', async () => {
  const editor = await openEditor({ files: { 'a.html': long, 'b.css': 'p {}' }, open: ['b.css', 'a.html'] });
  const { page } = editor;
  const { keyboard } = page;
  const halves = page.locator('.half');
  const layout = () =>
    halves.evaluateAll((all) =>
      all.map((half) => [...half.querySelectorAll('.tab .label')].map((tab) => tab.textContent).join(' ')),
    );
  const scrolls = () =>
    page.locator('.editor .cm-scroller').evaluateAll((all) => all.map(({ scrollTop }) => scrollTop > 0));

  await keyboard.press('Control+\\');
  await keyboard.press('Control+End');
  await keyboard.type('end');
  await expect.poll(scrolls).toEqual([false, true]);
  await keyboard.press('Alt+o');
  await keyboard.type('start');
  await halves.last().getByText('Line 299').click();
  await keyboard.press('End');
  await keyboard.type('!');
  await keyboard.press('Control+s');
  await expect.poll(() => editor.read('a.html')).toBe(`start${long.replace('299</p>', '299</p>!')}end`);
  expect(await scrolls()).toEqual([false, true]);
  expect(await editor.violations()).toEqual([]);

  await page.getByRole('tab', { name: 'b.css' }).dragTo(halves.last().locator('.half-body'));
  await expect.poll(layout).toEqual(['a.html', 'b.css a.html']);
  await expect.poll(() => editor.read('../.config/shoal/state.json')).toMatch(/a\.html",\s*"[^"]*b\.css"\s*]\s*]/);
  await page.reload();
  await expect.poll(layout).toEqual(['a.html', 'b.css a.html']);
  await halves.last().getByRole('tab', { name: 'a.html' }).click({ button: 'middle' });
  await expect.poll(layout).toEqual(['a.html', 'b.css']);
  await keyboard.press('Alt+w');
  await expect.poll(layout).toEqual(['a.html']);
});

test('the tree keeps the focus after a click, the tabs stay put and in view, and the text zooms', async () => {
  const names = ['a', 'b', 'c', 'd'].map((letter) => `${letter.repeat(16)}.html`);
  const paths = [...names, `old/${names[0]}`];
  const editor = await openEditor({ files: Object.fromEntries(paths.map((path) => [path, long])) });
  const { page } = editor;
  const { keyboard } = page;
  await page.getByRole('heading', { name: 'No file is open' }).waitFor();
  for (const name of names) {
    await page.getByRole('treeitem', { name }).click();
    await page.getByLabel(`Text of ${name}`).waitFor();
  }
  await keyboard.press('F2');
  await editor.dialog(`Rename ${names[3]}`).press('Escape');
  await keyboard.press('Enter');
  await page.locator('.cm-focused').waitFor();

  const front = page.getByRole('tab', { name: names[3] });
  const { y } = (await front.boundingBox())!;
  await keyboard.press('Control+f');
  await page.getByRole('search').locator(':focus').waitFor();
  expect((await front.boundingBox())!.y).toBe(y);
  await keyboard.press('Escape');
  await page.setViewportSize({ width: 700, height: 600 });
  await expect.poll(() => front.evaluate((tab) => tab.getBoundingClientRect().right)).toBeLessThan(700);
  const toolTabs = page.getByRole('tablist', { name: 'HTML toolbar' });
  await expect.poll(() => toolTabs.evaluate((row) => row.scrollWidth - row.clientWidth)).toBe(0);

  await keyboard.press('Control+=');
  await editor.button('Zoom: 110%').waitFor();
  expect(await editor.content.evaluate((text) => getComputedStyle(text).fontSize)).toBe('15.4px');

  // Over coloured text, Chromium would make up a style attribute, which the page's policy refuses.
  await editor.content.locator('.cm-line span').first().waitFor();
  await keyboard.press('Control+a');
  await keyboard.type('x');
  await expect.poll(editor.text).toBe('x');

  await page.getByRole('treeitem', { name: 'old' }).click();
  await page.getByRole('treeitem', { name: names[0], level: 3 }).click();
  await page
    .getByRole('tab', { name: `${names[0]}, old`, exact: true })
    .filter({ hasText: `${names[0]} old` })
    .waitFor();
});
