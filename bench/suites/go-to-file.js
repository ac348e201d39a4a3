import { median, report } from '../measure.js';
import { withWindow } from '../window.js';

const words = ['library', 'tutorial', 'images', 'reference', 'news', 'shop', 'archive', 'people', 'events', 'styles'];
const pathOf = (index) =>
  `${words[index % 10]}/${words[Math.floor(index / 10) % 10]}-${Math.floor(index / 100) % 20}/${words[index % 7]}-page-${index}.html`;
const files = Object.fromEntries(Array.from({ length: 100_000 }, (_, index) => [pathOf(index), '']));

await withWindow({ files }, async (page, url) => {
  await page.goto(url);
  await page.getByRole('treeitem').nth(1).waitFor();
  const input = page.locator('dialog[data-size=picker] input');
  async function timeToList() {
    const start = performance.now();
    await page.keyboard.press('Control+p');
    await page.getByRole('option').first().waitFor({ timeout: 120_000 });
    return performance.now() - start;
  }
  report('Ctrl-P to a list of 100,000 files in 2,000 folders, first use', await timeToList(), { unit: 'ms' });

  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busy = async () =>
    1000 * (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
  const times = [];
  for (const query of ['page-73512', 'libshop99', 'news ref 5']) {
    await input.fill('');
    for (const key of query) {
      const before = await busy();
      await page.keyboard.press(key);
      await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
      times.push((await busy()) - before);
    }
    await page.getByRole('option').first().waitFor();
  }
  report('CPU time of the window for a key, median', median(times), { unit: 'ms', atMost: 50 });
  report('  the slowest key', Math.max(...times), { unit: 'ms', atMost: 100 });
  await page.keyboard.press('Escape');
  report('Ctrl-P to the list, next use', await timeToList(), { unit: 'ms' });
});
