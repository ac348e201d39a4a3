import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launchBrowser } from '../scripts/browser.js';

export const shoalBin = fileURLToPath(new URL('../apps/demo/bin/shoal.js', import.meta.url));

/**
 * Serves the full editor on a new folder with `files` in `site/` and `settings` in `settings/`, and gives `use` a blank
 * page, the editor's URL, that folder and the server's process.
 */
export async function withWindow({ files = {}, settings = {}, open = [] }, use) {
  const folder = mkdtempSync(join(tmpdir(), 'shoal-bench-'));
  for (const [part, table] of Object.entries({ site: files, settings })) {
    mkdirSync(join(folder, part));
    for (const [name, content] of Object.entries(table)) {
      mkdirSync(dirname(join(folder, part, name)), { recursive: true });
      writeFileSync(join(folder, part, name), content);
    }
  }
  const args = [shoalBin, '--no-open', '--port=0', '--config-dir=../settings', '.', ...open];
  const server = spawn(process.execPath, args, { cwd: join(folder, 'site'), stdio: ['ignore', 'pipe', 'ignore'] });
  const closed = once(server, 'close');
  const [[url], browser] = await Promise.all([once(server.stdout, 'data'), launchBrowser()]);
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    return await use(page, String(url).trim(), folder, server);
  } finally {
    await browser.close();
    server.kill();
    await closed;
    rmSync(folder, { recursive: true });
  }
}

/**
 * Playwright has the browser copy every message and response to it, which no user's browser does, and which takes longer
 * than opening a large file. It has no public switch for that.
 */
export async function stopNetworkLog(page) {
  await page._connection.toImpl(page).delegate._mainFrameSession._client.send('Network.disable');
}

/** The megabytes that a page's scripts hold, once the garbage is collected. */
export async function heapOf(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize = 0 } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  return (usedSize + backingStorageSize) / 1e6;
}

/** The megabytes of a page's objects. Compiled code is left out: it grows for as long as functions get hot. */
export async function dataHeapOf(page) {
  const session = await page.context().newCDPSession(page);
  let json = '';
  session.on('HeapProfiler.addHeapSnapshotChunk', ({ chunk }) => (json += chunk));
  await session.send('HeapProfiler.takeHeapSnapshot');
  await session.detach();
  const { nodes, snapshot } = JSON.parse(json);
  const { node_fields: fields, node_types: types } = snapshot.meta;
  const [type, size, code] = [fields.indexOf('type'), fields.indexOf('self_size'), types[0].indexOf('code')];
  let bytes = 0;
  for (let at = 0; at < nodes.length; at += fields.length) if (nodes[at + type] !== code) bytes += nodes[at + size];
  return bytes / 1e6;
}

/** The milliseconds of processor time that a page's thread spends during a task. */
export async function workOf(page, task) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const spent = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value * 1000;
  const before = await spent();
  await task();
  const work = (await spent()) - before;
  await session.detach();
  return work;
}
