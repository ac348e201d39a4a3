// What ten times as much costs in the full editor, and whether a long session leaves anything behind.
import { readFileSync } from 'node:fs';
import { figure, report } from '../measure.js';
import { pageOf } from '../plain-editor.js';
import { dataHeapOf, heapOf, stopNetworkLog, withWindow, workOf } from '../window.js';

const probePlugin = `
  import * as core from '@shoal/core';
  const { Commands, Documents, Host, Kernel, defineService } = core;
  export default core.definePlugin({
    id: 'probe',
    version: '1.0.0',
    inject: { documents: Documents, kernel: Kernel, commands: Commands, host: Host, problems: defineService('shoal.problems') },
    activate(_, services) {
      const open = (name) => services.documents.open(services.host.folders[0] + '/' + name);
      const closeAll = () => services.documents.all.forEach((document) => services.documents.close(document));
      globalThis.probe = { ...services, core, open, closeAll, source: services.problems.createSource('Probe') };
    },
  });`;

const range = (count) => Array.from({ length: count }, (_, index) => index);
const sample = (name) => readFileSync(new URL(`../../apps/demo/sample/${name}`, import.meta.url), 'utf8');
const kinds = {
  html: sample('index.html'),
  css: sample('style.css'),
  js: sample('tips.js'),
  md: '# Tides\n\nTwice a day.\n',
};
const rounds = { warmUp: 20, counted: 60 };
const sessionFiles = range(rounds.warmUp + rounds.counted).map(
  (index) => `session/${index}.${Object.keys(kinds)[index % 4]}`,
);
const files = Object.fromEntries([
  ...[2, 20].map((size) => [`text-${size}.html`, pageOf(size)]),
  ...[2000, 20_000].flatMap((count) => range(count).map((index) => [`folder-${count}/in-${count}-${index}.html`, ''])),
  ...range(200).map((index) => [`tabs/${index}.html`, kinds.html]),
  ...sessionFiles.map((name) => [name, kinds[name.split('.')[1]]]),
  ['lines.txt', 'The tide comes in.\n'.repeat(100_000)],
]);

/** For each thing: the smaller count, how to add that many, and how to take them away again. */
const casesFor = (page) => ({
  text: {
    count: 2,
    add: (size) =>
      page
        .evaluate((name) => void probe.open(name), `text-${size}.html`)
        .then(() => page.getByLabel(`Text of text-${size}.html`).waitFor()),
  },
  'files in a folder': {
    count: 2000,
    async add(count) {
      await page.getByRole('treeitem', { name: `folder-${count}`, exact: true }).click();
      await page.getByRole('treeitem', { name: `in-${count}-0.html` }).waitFor();
    },
    remove: (count) => page.getByRole('treeitem', { name: `folder-${count}`, exact: true }).click(),
  },
  tabs: {
    count: 20,
    add: (count) =>
      page.evaluate(async (indices) => {
        for (const index of indices) await probe.open(`tabs/${index}.html`);
      }, range(count)),
  },
  problems: {
    count: 10_000,
    prepare: () => page.evaluate(() => probe.open('lines.txt').then(() => probe.commands.run('check.list'))),
    add: (length) =>
      page.evaluate((length) => {
        const problemAt = (_, line) => ({ line: line + 1, column: 5, message: `Fault ${line}`, severity: 'warning' });
        probe.source.set(probe.documents.active.path, Array.from({ length }, problemAt));
      }, length),
    remove: () => page.evaluate(() => probe.source.clear()),
  },
  plugins: {
    count: 100,
    prepare: () => page.evaluate(() => probe.open('tabs/0.html').then(() => {})),
    add: (count) =>
      page.evaluate((indices) => {
        const { commands, definePlugin, editorExtensions } = probe.core;
        const pluginOf = (id) =>
          definePlugin({
            id,
            version: '1.0.0',
            activate({ contribute }) {
              contribute(commands, { id, title: id, run() {} });
              contribute(editorExtensions, { extension: [] });
            },
          });
        return probe.kernel.add(indices.map((index) => pluginOf(`extra-${index}`)));
      }, range(count)),
    remove: (count) =>
      page.evaluate(
        (indices) => Promise.all(indices.map((index) => probe.kernel.remove(`extra-${index}`))),
        range(count),
      ),
  },
});

async function costOf(page, { prepare, add, remove }, count) {
  await prepare?.();
  await page.waitForTimeout(700);
  const before = await heapOf(page);
  const time = await workOf(page, () => add(count).then(() => page.waitForTimeout(800)));
  const memory = (await heapOf(page)) - before;
  await remove?.(count);
  await page.evaluate(() => probe.closeAll());
  return { time, memory };
}

/** What someone does with a file in a minute, without the pauses. */
async function workOn(page, name) {
  await page.evaluate(async (name) => void (window.opened ??= []).push(new WeakRef(await probe.open(name))), name);
  await page.getByLabel(`Text of ${name.split('/')[1]}`).focus();
  await page.keyboard.type('<p>co');
  for (const key of ['Control+z', 'Control+s', 'Control+f', 't', 'Enter', 'Escape']) await page.keyboard.press(key);
  // The checks and the outline wait for a pause.
  await page.waitForTimeout(name.includes('0.') || name.includes('5.') ? 700 : 50);
  await page.evaluate(() => probe.closeAll());
}

await withWindow({ files, settings: { 'plugins/probe.js': probePlugin } }, async (page, url) => {
  page.setDefaultTimeout(120_000);
  await stopNetworkLog(page);
  await page.goto(url);
  await page.waitForFunction(() => globalThis.probe);
  const heapAfter = async (names) => {
    for (const name of names) await workOn(page, name);
    await page.waitForTimeout(2000);
    return dataHeapOf(page);
  };
  const before = await heapAfter(sessionFiles.slice(0, rounds.warmUp));
  const after = await heapAfter(sessionFiles.slice(rounds.warmUp));
  report(`The heap after ${rounds.counted} more files are opened, edited and closed`, after / before, {
    atMost: 1.02,
    detail: `${figure(before)} MB, ${figure(after)} MB`,
  });
  const kept = await page.evaluate(() => window.opened.flatMap((reference) => reference.deref()?.name ?? []));
  report('Closed documents that are still in memory', kept.length, { unit: '', atMost: 0, detail: kept.join(' ') });

  for (const [name, steps] of Object.entries(casesFor(page))) {
    const [few, many] = [await costOf(page, steps, steps.count), await costOf(page, steps, 10 * steps.count)];
    for (const [measure, unit] of Object.entries({ time: 'ms', memory: 'MB' }))
      report(`Ten times the ${name}: ${measure}`, many[measure] / few[measure], {
        atMost: 12,
        detail: `${figure(few[measure])} and ${figure(many[measure])} ${unit}`,
      });
  }
});
