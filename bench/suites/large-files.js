// Typing in large files in the full editor, beside a plain CodeMirror with its own HTML language.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { figure, median, report } from '../measure.js';
import { withWindow } from '../window.js';

const sample = readFileSync(new URL('../../apps/demo/sample/index.html', import.meta.url), 'utf8');
const [head, body, tail] = sample.split(/(?<=<body>\n)|(?=<\/body>)/);
const pageOf = (megabytes, part = body) => head + part.repeat((megabytes * 1e6) / part.length) + tail;
const texts = {
  '1 MB of HTML': pageOf(1),
  '10 MB of HTML': pageOf(10),
  '2 MB on one line': pageOf(2, body.replace(/\s+/g, ' ')).replace(/\s+/g, ' '),
};
const typed = 'The tide comes in twice a day, and goes out again. '.repeat(3);

const plainEditor = `
  import { defaultKeymap, history } from '@codemirror/commands';
  import { html } from '@codemirror/lang-html';
  import { bracketMatching, defaultHighlightStyle, foldGutter, syntaxHighlighting } from '@codemirror/language';
  import { drawSelection, EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
  const extensions = [
    lineNumbers(), foldGutter(), history(), drawSelection(), highlightActiveLine(), bracketMatching(), keymap.of(defaultKeymap),
    html(), syntaxHighlighting(defaultHighlightStyle), EditorView.theme({ '&': { height: '98vh' } }),
  ];
  window.show = (doc, anchor) =>
    new EditorView({ doc, extensions, selection: { anchor }, scrollTo: EditorView.scrollIntoView(anchor), parent: document.body }).focus();`;
const stdin = { contents: plainEditor, resolveDir: fileURLToPath(new URL('../..', import.meta.url)) };
const plainScript = (await build({ stdin, bundle: true, minify: true, write: false })).outputFiles[0].text;

/** From each key press to the end of the next frame's painting, in milliseconds, at 12 keys a second. */
async function keyToPaint(page) {
  await page.evaluate(() => {
    window.delays = [];
    function time({ timeStamp }) {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => window.delays.push(performance.now() - timeStamp);
      // The frame that is asked for here is the first that can show the typed character.
      addEventListener('input', () => requestAnimationFrame(() => port2.postMessage(0)), { capture: true, once: true });
    }
    addEventListener('keydown', time, true);
  });
  await page.keyboard.type(typed, { delay: 80 });
  await page.waitForFunction((count) => window.delays.length >= count, typed.length);
  const delays = (await page.evaluate(() => window.delays)).sort((a, b) => a - b);
  return { median: median(delays), slow: delays[Math.floor(delays.length * 0.95)] };
}

async function heapOf(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize = 0 } = await session.send('Runtime.getHeapUsage');
  return (usedSize + backingStorageSize) / 1e6;
}

const results = {};
for (const [name, text] of Object.entries(texts)) {
  const middle = text.indexOf('Come an hour', text.length / 2);
  const before = text.slice(0, middle).split('\n');
  results[name] = await withWindow(
    { files: { 'page.html': text, 'small.html': sample }, open: ['small.html'] },
    async (page, url) => {
      await page.goto(url);
      await page.locator('.cm-line span').first().waitFor();
      await page.waitForTimeout(2000);
      const heapBefore = await heapOf(page);
      const start = performance.now();
      await page.getByRole('treeitem', { name: 'page.html' }).dblclick();
      await page.getByLabel('Text of page.html').locator('.cm-line span').first().waitFor();
      const opening = performance.now() - start;
      await page.keyboard.press('Control+l');
      await page.keyboard.type(`${before.length}:${before.at(-1).length + 1}\n`);
      await page.waitForTimeout(4000);
      const shoal = await keyToPaint(page);
      const heap = (await heapOf(page)) - heapBefore;

      const peer = await page.context().browser().newPage({ viewport: page.viewportSize() });
      await page.close();
      await peer.addScriptTag({ content: plainScript });
      await peer.evaluate(([doc, anchor]) => window.show(doc, anchor), [text, middle]);
      await peer.waitForTimeout(4000);
      return { opening, heap, shoal, plain: await keyToPaint(peer) };
    },
  );
  const { shoal, plain } = results[name];
  report(`${name}: key to paint, 95th percentile, against plain`, shoal.slow / plain.slow, {
    atMost: 1.5,
    detail: `${figure(shoal.slow)} ms, plain CodeMirror ${figure(plain.slow)} ms; medians ${figure(shoal.median)} and ${figure(plain.median)}`,
  });
}

const [small, large] = Object.values(results);
report('Ten times the text: time to open', large.opening / small.opening, {
  atMost: 10,
  detail: `${figure(small.opening)} ms, ${figure(large.opening)} ms`,
});
report('Ten times the text: memory', large.heap / small.heap, {
  atMost: 10,
  detail: `${figure(small.heap)} MB, ${figure(large.heap)} MB`,
});

const files = Object.fromEntries(
  Array.from({ length: 50_000 }, (_, index) => [`many/page-${(index * 7919) % 50_000}.html`, '']),
);
await withWindow({ files }, async (page, url) => {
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
