// Opening, editing and saving 100 MB of HTML, beside a plain CodeMirror that fetches it from a bare server.
import { once } from 'node:events';
import { createReadStream, existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { figure, report } from '../measure.js';
import { pageOf, plainPageBeside, samplePage } from '../plain-editor.js';
import { heapOf, stopNetworkLog, withWindow } from '../window.js';

// One character beyond Latin-1 is enough for a browser to keep two bytes for each.
const text = pageOf(100).replace('Tide Pool', 'Tide – Pool');

/** The most megabytes that a process has had in memory, without the program's own files. Only Linux tells. */
function peakOf(id) {
  const status = readFileSync(`/proc/${id}/status`, 'utf8');
  const [peak, files] = ['VmHWM', 'RssFile'].map((name) => Number(status.match(`${name}:\\s*(\\d+)`)[1]) / 1000);
  return peak - files;
}

async function largestPagePeak(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  return Math.max(...processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => peakOf(id)));
}

async function timed(task) {
  const start = performance.now();
  await task();
  return performance.now() - start;
}

async function measureShoal(page, url, folder, server) {
  const whenTitleIs = (title) => page.waitForFunction((wanted) => document.title.startsWith(wanted), title);
  await stopNetworkLog(page);
  await page.goto(url);
  await page.locator('.cm-line span').first().waitFor();
  await page.waitForTimeout(2000);
  const opening = await timed(async () => {
    await page.getByRole('treeitem', { name: 'page.html' }).dblclick();
    await page.getByLabel('Text of page.html').locator('.cm-line').first().waitFor();
  });
  await page.evaluate(() => {
    window.tasks = [];
    const note = (list) => window.tasks.push(...list.getEntries().map(({ duration }) => duration));
    new PerformanceObserver(note).observe({ type: 'longtask' });
  });
  const longestTasks = {};
  async function step(name, task) {
    const time = await timed(task);
    await page.waitForTimeout(2000);
    longestTasks[name] = await page.evaluate(() => Math.max(0, ...window.tasks.splice(0)));
    return time;
  }
  await step('at rest', () => {});
  await step('going to the end', () => page.keyboard.press('Control+End'));
  await step('typing', () => page.keyboard.type('<b>Tide', { delay: 80 }));
  await whenTitleIs('•');
  const saving = await step('saving', () => page.keyboard.press('Control+s').then(() => whenTitleIs('page.html')));
  if (!readFileSync(join(folder, 'site/page.html'), 'utf8').startsWith(`${text}<b>Tide`))
    throw new Error('The saved file differs from the text');
  const peaks = existsSync('/proc') && {
    page: await largestPagePeak(page.context().browser()),
    server: peakOf(server.pid),
  };
  return { opening, saving, longestTasks, peaks, heap: await heapOf(page) };
}

async function measurePlain(page, path) {
  const server = createServer(({ url }, response) =>
    url === '/page' ? createReadStream(path).pipe(response) : response.end(),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const peer = await plainPageBeside(page, `http://127.0.0.1:${server.address().port}/`);
  await page.close();
  await peer.waitForTimeout(1000);
  const opening = await timed(async () => {
    await peer.evaluate(async () => window.show(await (await fetch('/page')).text(), 0));
    await peer.locator('.cm-line').first().waitFor();
  });
  server.close();
  const peak = existsSync('/proc') && (await largestPagePeak(peer.context().browser()));
  return { opening, peak, heap: await heapOf(peer) };
}

const files = { 'page.html': text, 'small.html': samplePage };
await withWindow({ files, open: ['small.html'] }, async (page, url, folder, server) => {
  page.setDefaultTimeout(120_000);
  const { opening, saving, longestTasks, peaks, heap } = await measureShoal(page, url, folder, server);
  const plain = await measurePlain(page, join(folder, 'site/page.html'));
  report('Opening, against plain CodeMirror', opening / plain.opening, {
    atMost: 2,
    detail: `${figure(opening)} ms, plain CodeMirror ${figure(plain.opening)} ms`,
  });
  report('Saving, against the opening in plain CodeMirror', saving / plain.opening, {
    atMost: 2,
    detail: `${figure(saving)} ms`,
  });
  report('What the page holds', heap, { unit: 'MB', detail: `plain CodeMirror ${figure(plain.heap)} MB` });
  if (peaks)
    report('The page’s process at its largest', peaks.page, {
      unit: 'MB',
      atMost: 600,
      detail: `the server’s ${figure(peaks.server)} MB; plain CodeMirror, only opening, ${figure(plain.peak)} MB`,
    });
  report('The longest task once it is shown', Math.max(...Object.values(longestTasks)), {
    unit: 'ms',
    atMost: 200,
    detail: Object.entries(longestTasks)
      .map(([name, time]) => `${name} ${time || 'under 50'}`)
      .join(', '),
  });
});
