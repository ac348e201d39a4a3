// Typing in large files in the full editor, beside a plain CodeMirror with its own HTML language.
import { figure, median, plot, report } from '../measure.js';
import { lookOf, pageOf, plainPageBeside, samplePage } from '../plain-editor.js';
import { heapOf, stopNetworkLog, withWindow } from '../window.js';

// With no comment to end it, one that is opened reaches to the end of the text.
const bare = (text) => text.replace(/<!--.*?-->/g, (comment) => 'Tide '.repeat(comment.length / 5));
const texts = {
  '1 MB': bare(pageOf(1)),
  '10 MB': bare(pageOf(10)),
  '2 MB line': bare(pageOf(2.1)).replace(/\s+/g, ' '),
};

const typedAndDeleted = (text, times) =>
  Array.from({ length: times }, () => [...text.split(''), ...Array(text.length).fill('Backspace')]).flat();
/** `lead` is typed first, and not timed. */
const typings = {
  prose: { lead: '', keys: 'The tide comes in twice a day, and goes out again. '.repeat(3).split('') },
  '<!--': { lead: '', keys: typedAndDeleted('<!--', 8) },
  'a quote': { lead: '<a title=', keys: typedAndDeleted('"', 30) },
};

/** Notes the milliseconds from each key press to the end of the next frame's painting. */
function timeKeys() {
  window.delays = [];
  function time({ key, timeStamp }) {
    // With this priority, the task comes before the timers that fell due while the frame was painted.
    const note = () =>
      scheduler.postTask(() => window.delays.push(performance.now() - timeStamp), { priority: 'user-blocking' });
    // The frame that is asked for here is the first that can show the change. The editor deletes without an input event.
    const awaitFrame = () => requestAnimationFrame(note);
    if (key === 'Backspace') awaitFrame();
    else addEventListener('input', awaitFrame, { capture: true, once: true });
  }
  addEventListener('keydown', time, true);
}

/** For each way of typing, at up to 14 keys a second: the delays, and the processor time of the page's thread for a key. */
async function keyToPaint(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const workSoFar = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value * 1000;
  await page.evaluate(timeKeys);
  const results = {};
  for (const [name, { lead, keys }] of Object.entries(typings)) {
    await page.keyboard.type(lead);
    await page.waitForTimeout(500);
    await page.evaluate(() => (window.delays = []));
    const before = await workSoFar();
    for (const key of keys) await page.keyboard.press(key, { delay: 70 });
    await page.waitForFunction((count) => window.delays.length >= count, keys.length);
    const work = ((await workSoFar()) - before) / keys.length;
    const delays = (await page.evaluate(() => window.delays)).sort((a, b) => a - b);
    results[name] = { work, median: median(delays), slow: delays[Math.floor(delays.length * 0.95)] };
  }
  return results;
}

const results = {};
for (const [name, text] of Object.entries(texts)) {
  const middle = text.indexOf('Come an hour', text.length / 2);
  const before = text.slice(0, middle).split('\n');
  results[name] = await withWindow(
    { files: { 'page.html': text, 'small.html': samplePage }, open: ['small.html'] },
    async (page, url) => {
      await stopNetworkLog(page);
      await page.goto(url);
      await page.locator('.cm-line span').first().waitFor();
      await page.waitForTimeout(2000);
      const heapBefore = await heapOf(page);
      const start = performance.now();
      await page.getByRole('treeitem', { name: 'page.html' }).dblclick();
      await page.getByLabel('Text of page.html').locator('.cm-line span').first().waitFor();
      const opening = performance.now() - start;
      await page.keyboard.press('Control+l');
      await page.getByRole('dialog').waitFor();
      await page.keyboard.type(`${before.length}:${before.at(-1).length + 1}\n`);
      await page.waitForTimeout(3000);
      const shoal = await keyToPaint(page);
      const heap = (await heapOf(page)) - heapBefore;

      const look = await lookOf(page);
      const peer = await plainPageBeside(page);
      await page.close();
      await peer.evaluate((args) => window.show(...args), [text, middle, look]);
      await peer.waitForTimeout(3000);
      return { opening, heap, shoal, plain: await keyToPaint(peer) };
    },
  );
  plot({ title: 'From a key to its paint, in HTML', unit: 'ms at the 95th percentile; less is better' }, name, {
    Shoal: results[name].shoal.prose.slow,
    CodeMirror: results[name].plain.prose.slow,
  });
  for (const typing of Object.keys(typings)) {
    const [shoal, plain] = [results[name].shoal[typing], results[name].plain[typing]];
    const both = (measure) => `${figure(shoal[measure])} and ${figure(plain[measure])} ms`;
    report(`${name}, ${typing}: key to paint, 95th percentile`, shoal.slow / plain.slow, {
      atMost: 1.05,
      detail: `Shoal and plain CodeMirror ${both('slow')}; medians ${both('median')}; processor ${both('work')}`,
    });
  }
}

const [small, large] = Object.values(results);
report('Ten times the text: time to open', large.opening / small.opening, {
  atMost: 12,
  detail: `${figure(small.opening)} ms, ${figure(large.opening)} ms`,
});
report('Ten times the text: memory', large.heap / small.heap, {
  atMost: 12,
  detail: `${figure(small.heap)} MB, ${figure(large.heap)} MB`,
});

const files = Object.fromEntries(
  Array.from({ length: 50_000 }, (_, index) => [`many/page-${(index * 7919) % 50_000}.html`, '']),
);
await withWindow({ files }, async (page, url) => {
  await stopNetworkLog(page);
  await page.goto(url);
  await page.getByRole('treeitem', { name: 'many' }).waitFor();
  await page.waitForTimeout(1000);
  const start = performance.now();
  await page.getByRole('treeitem', { name: 'many' }).click();
  await page.getByRole('treeitem', { name: 'page-0.html' }).waitFor();
  report('A folder of 50,000 files: from the click to its rows', performance.now() - start, {
    unit: 'ms',
    atMost: 1000,
  });
});
