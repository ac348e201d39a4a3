import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { definePlugin, Commands, Dialogs, Documents, Notifications, Preferences, Processes } from '@shoal/core';
import documentPlugins from '@shoal/documents/plugin';
import externalTools from '@shoal/external-tools/plugin';
import { nodeHost } from '@shoal/host-node';
import { startEditor } from '@shoal/runtime';
import { figure, race, report } from '../measure.js';
import { withWindow } from '../window.js';

const line = (number) => `<p id="${String(number).padStart(6, '0')}">A shoal of herring turns.</p>`.padEnd(49);
const text = Array.from({ length: 200_000 }, (_, number) => `${line(number)}\n`).join('');
const bytes = Buffer.from(text);

async function barePipe(input, program, ...args) {
  const child = spawn(program, args, { stdio: ['pipe', 'pipe', 'ignore'] });
  const chunks = [];
  child.stdout.on('data', (chunk) => chunks.push(chunk));
  child.stdin.end(input);
  await once(child, 'close');
  return Buffer.concat(chunks);
}

async function filters(folder) {
  const fail = (message) => {
    throw new Error(message);
  };
  const noWindow = definePlugin({
    id: 'bench.no-window',
    version: '1.0.0',
    provides: [Dialogs, Notifications],
    activate({ provide, getSignal }) {
      provide(Dialogs, {});
      provide(Notifications, {
        info() {},
        warn: fail,
        error: fail,
        progress: (_, task) => task({ signal: getSignal() }),
      });
    },
  });
  const kernel = await startEditor({
    plugins: [noWindow, nodeHost({ settingsFolder: folder }), documentPlugins, externalTools],
  });
  const [documents, commands, preferences, processes] = await Promise.all(
    [Documents, Commands, Preferences, Processes].map((token) => kernel.resolve(token)),
  );
  const entry = (name, command) => ({ name, command, target: 'document', statuses: '' });
  await preferences.set({ id: 'external.tools' }, [entry('cat', '|cat|'), entry('tr', '|tr a-z A-Z|')]);
  const path = join(folder, 'large.html');
  writeFileSync(path, bytes);
  const filter = (name) => ({
    async prepare() {
      if (documents.active) documents.close(documents.active);
      await documents.open(path);
      globalThis.gc();
    },
    run: () => commands.run(`external.tool:${name}`),
  });
  const collected = (run) => ({ prepare: () => globalThis.gc(), run });

  const times = await race(
    {
      bareBytes: collected(() => barePipe(bytes, 'cat')),
      service: collected(() => processes.run({ script: 'cat', folder, input: bytes }, { onOutput() {} })),
      bareText: collected(async () => String(await barePipe(text, 'cat'))),
      cat: filter('cat'),
      bareTr: collected(async () => String(await barePipe(text, 'tr', 'a-z', 'A-Z'))),
      tr: filter('tr'),
    },
    { rounds: 11 },
  );
  if (documents.active.state.doc.toString() !== text.toUpperCase()) fail('The filter gave a wrong result');
  await kernel.dispose();

  const compare = (measure, own, peer, atMost) =>
    report(measure, times[own] / times[peer], {
      atMost,
      detail: `${figure(times[own])} ms, ${figure(times[peer])} ms`,
    });
  compare('10 MB through cat: filter ÷ bare pipe, text in and out', 'cat', 'bareText', 3);
  compare('10 MB through cat: filter ÷ bare pipe, bytes only', 'cat', 'bareBytes', 3);
  compare('10 MB through cat: Processes ÷ bare pipe, bytes only', 'service', 'bareBytes');
  compare('10 MB with every line changed by tr: filter ÷ bare pipe', 'tr', 'bareTr');
}

async function outputBox() {
  const parser = {
    name: 'Flood',
    command: `awk 'BEGIN { for (i = 1; i <= 100000; i++) print "a.c:" (i % 5000 + 1) ": error: number " i }'`,
    pattern: '([a-zA-Z0-9/_.-]+):([0-9]+):(.*)',
    fileGroup: 1,
    lineGroup: 2,
    messageGroup: 3,
    showAll: true,
    statuses: '',
  };
  const settings = { 'preferences.json': JSON.stringify({ version: 1, values: { 'external.parsers': [parser] } }) };
  await withWindow({ files: { 'a.c': 'int a;\n'.repeat(5000) }, settings, open: ['a.c'] }, async (page, url) => {
    await page.goto(url);
    await page.locator('.cm-line').first().waitFor();
    for (const name of ['External', 'Outputbox']) await page.getByRole('menuitem', { name, exact: true }).click();
    await page.evaluate(() => {
      globalThis.pauses = [];
      let last = performance.now();
      setInterval(() => globalThis.pauses.push(-last + (last = performance.now())), 4);
    });
    const start = performance.now();
    await page.getByRole('menuitem', { name: 'Flood' }).click();
    await page.locator('.output-summary', { hasText: 'finished · 100,000 places' }).waitFor();
    const elapsed = performance.now() - start;
    const longest = await page.evaluate(() => Math.max(...globalThis.pauses));
    report('100,000 lines of output: longest pause of the window', longest, { unit: 'ms', atMost: 100 });
    report('100,000 lines of output: until the last row is there', elapsed, { unit: 'ms' });
  });
}

const folder = mkdtempSync(join(tmpdir(), 'shoal-bench-'));
await filters(folder).finally(() => rmSync(folder, { recursive: true }));
await outputBox();
