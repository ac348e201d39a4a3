// How soon an edit is in the journal on the disk, in a small file and in a very large one.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { figure, report } from '../measure.js';
import { withWindow } from '../window.js';

const line = `<p>${'The tide comes in twice a day. '.repeat(3)}</p>\n`;

function journalsIn(folder) {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.journal')) : [];
  return names.map((name) => readFileSync(join(folder, name), 'utf8')).join('');
}

for (const [size, lines] of Object.entries({ '10 kB': 100, '100 MB': 990_000 })) {
  await withWindow({ files: { 'a.html': line.repeat(lines) }, open: ['a.html'] }, async (page, url, folder) => {
    await page.goto(url);
    await page.getByLabel('Text of a.html').waitFor({ timeout: 120_000 });
    await page.waitForTimeout(3000);
    const times = [];
    // The first key begins the journal, and the others are typed while a long text is being copied.
    for (const key of '0123456789') {
      const start = performance.now();
      await page.keyboard.press(key);
      while (!journalsIn(join(folder, 'settings/recovery')).includes(`[0,"${key}"]`)) await sleep(2);
      times.push(performance.now() - start);
      await sleep(200);
    }
    report(`${size}: from a key to its edit on the disk, slowest of ten`, Math.max(...times), {
      unit: 'ms',
      atMost: 1000,
      detail: `the first took ${figure(times[0])} ms`,
    });
  });
}
