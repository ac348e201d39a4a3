import { gzipSync } from 'node:zlib';
import { report } from '../measure.js';
import { withWindow } from '../window.js';

await withWindow({ files: { 'index.html': '<p class="a">Hello</p>' }, open: ['index.html'] }, async (page, url) => {
  const scripts = [];
  page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.body()));
  const start = performance.now();
  await page.goto(url);
  await page.locator('.cm-line').waitFor();
  const elapsed = performance.now() - start;
  const bytes = (await Promise.all(scripts)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  report('Gzipped JavaScript before the first file can be edited', bytes / 1000, { unit: 'kB', atMost: 300 });
  report('From the address to the first editable file', elapsed, { unit: 'ms' });
});
