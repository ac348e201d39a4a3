import { figure, median, report } from '../measure.js';
import { withWindow } from '../window.js';

const words = ['library', 'tutorial', 'images', 'reference', 'news', 'shop', 'archive', 'people', 'events', 'styles'];
const pathOf = (index) =>
  `${words[index % 10]}/${words[Math.floor(index / 10) % 10]}-${Math.floor(index / 100) % 20}/${words[index % 7]}-page-${index}.html`;
const files = Object.fromEntries(Array.from({ length: 100_000 }, (_, index) => [pathOf(index), '']));

await withWindow({ files }, async (page, url) => {
  await page.goto(url);
  await page.getByRole('treeitem').nth(1).waitFor();
  const input = page.locator('dialog[data-size=picker] input');
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busy = async () =>
    1000 * (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
  async function measure(title, act) {
    const [start, before] = [performance.now(), await busy()];
    await act();
    const detail = `${figure((await busy()) - before)} ms of the window's CPU time`;
    report(title, performance.now() - start, { unit: 'ms', detail });
  }
  const options = page.locator('.picker-list > *');
  async function openList() {
    await page.keyboard.press('Control+p');
    await options.first().waitFor();
  }
  await measure('Ctrl-P to the first files of 100,000 in 2,000 folders', openList);
  await measure('  from then until the last folder is searched', async () => {
    await input.fill(pathOf(99_999));
    await options.getByText('page-99999.html').waitFor({ timeout: 120_000 });
  });

  const times = [];
  for (const query of ['page-73512', 'libshop99', 'news ref 5']) {
    await input.fill('');
    for (const key of query) {
      const before = await busy();
      await page.keyboard.press(key);
      await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
      times.push((await busy()) - before);
    }
    await options.first().waitFor();
  }
  report('CPU time of the window for a key, median', median(times), { unit: 'ms', atMost: 50 });
  report('  the slowest key', Math.max(...times), { unit: 'ms', atMost: 100 });
  await page.keyboard.press('Escape');
  await measure('Ctrl-P to the list at the next use', openList);
});
