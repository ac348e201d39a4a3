// What understanding the code costs: a key in the full editor with it on and off, and the first load.
import { bundledSize, figure, median, report } from '../measure.js';
import { pageOf } from '../sample-page.js';
import { withWindow } from '../window.js';

const plugins = ['web-services', 'language-servers', 'problem-store', 'problems', 'inline-faults', 'outline'].map(
  (name) => `shoal.${name}`,
);
const typed = 'The tide comes in twice a day, <em class="note">and goes out again. ';
const text = pageOf(1e6);
const before = text.slice(0, text.indexOf('Come an hour', text.length / 2)).split('\n');

/** Gives `use` a function that types a sentence and pauses, and says how many milliseconds a key took of the page's thread. */
function withTypist(disabled, use) {
  const settings = { 'preferences.json': JSON.stringify({ version: 1, values: { 'plugins.disabled': disabled } }) };
  return withWindow({ files: { 'page.html': text }, settings, open: ['page.html'] }, async (page, url) => {
    await page.goto(url);
    await page.locator('.cm-line span').first().click();
    await page.keyboard.press('Control+l');
    await page.getByRole('dialog').waitFor();
    await page.keyboard.type(`${before.length}:${before.at(-1).length + 1}\n`);
    await page.waitForTimeout(4000);
    const session = await page.context().newCDPSession(page);
    await session.send('Performance.enable', { timeDomain: 'threadTicks' });
    const spent = async () =>
      (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
    return use(async () => {
      const start = await spent();
      await page.keyboard.type(typed, { delay: 80 });
      // The checks run in the pause, and count too.
      await page.waitForTimeout(1500);
      return ((await spent()) - start) * (1000 / typed.length);
    });
  });
}

const times = { on: [], off: [] };
await withTypist([], (on) =>
  withTypist(plugins, async (off) => {
    for (let round = 0; round < 6; round++) {
      const pair = [await on(), await off()];
      if (round > 0) Object.values(times).forEach((list, index) => list.push(pair[index]));
    }
  }),
);
const [on, off] = [median(times.on), median(times.off)];
report('A key in 1 MB of HTML, against the same with all of it off', on / off, {
  atMost: 1.1,
  detail: `${figure(on)} and ${figure(off)} ms of the page's thread`,
});

// What is imported on first use is left out.
const firstUse = {
  name: 'first-use',
  setup: (build) =>
    build.onResolve({ filter: /./ }, ({ kind }) => (kind === 'dynamic-import' ? { external: true } : undefined)),
};
const sizeOf = (...names) =>
  bundledSize(names.map((name, index) => `export { default as p${index} } from '@shoal/${name}';`).join('\n'), {
    plugins: [firstUse],
  });
const base = ['presets/text', 'highlight/plugin'];
report('The first load grows by', (await sizeOf(...base, 'language-services/plugin')) - (await sizeOf(...base)), {
  unit: 'kB',
  atMost: 5,
});
