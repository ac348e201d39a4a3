import { report } from '../measure.js';
import { withWindow } from '../window.js';

/** The longest task of the window while `act` runs, by the processor time in a trace. */
async function longestTask(page, act) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline', '__metadata'] });
  await act();
  await page.waitForTimeout(300);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const threadOf = ({ pid, tid }) => `${pid} ${tid}`;
  const main = new Set(traceEvents.filter(({ args }) => args?.name === 'CrRendererMain').map(threadOf));
  const tasks = traceEvents.filter((event) => event.name === 'RunTask' && main.has(threadOf(event)));
  if (tasks.length === 0) throw new Error('The trace holds no task of the window');
  return tasks.reduce((longest, { tdur = 0 }) => Math.max(longest, tdur), 0) / 1000;
}

await withWindow({ files: { 'a.php': '' }, open: ['a.php'] }, async (page, url) => {
  await page.goto(url);
  await page.locator('.cm-line').click();
  // The editor's own start, which loads the file's language, is not what is measured.
  await page.waitForTimeout(5000);
  const row = (name) => page.locator('[data-panel=reference] .tree-row').getByText(name, { exact: true }).first();
  const search = page.locator('[data-panel=reference] input');
  const steps = {
    async 'Opening the panel and the PHP reference'() {
      await page.locator('.rail [aria-label=Reference]').click();
      await row('PHP').click();
      await row('Arrays').click();
      await row('array_map').waitFor();
    },
    async 'The first search, which loads every reference'() {
      await search.fill('no such name');
      await page.getByText('Nothing found.').waitFor({ timeout: 120_000 });
    },
    async 'Filtering them all, letter by letter'() {
      await search.fill('');
      await search.pressSequentially('str_replace');
      await row('str_replace').waitFor();
    },
  };
  for (const [title, act] of Object.entries(steps))
    report(`${title}: longest task`, await longestTask(page, act), { unit: 'ms', atMost: 100 });
});
