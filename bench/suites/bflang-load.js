// What it costs to begin: the code that `bflang()` adds to a page, and Bluefish's largest definition up to the first screen.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { classHighlighter, highlightTree } from '@lezer/highlight';
import { bflang } from '@shoal/highlight-bflang';
import { SaxesParser } from 'saxes';
import { bytesHeldBy, installedDefinition } from '../bflang-inputs.js';
import { bundledSize, figure, median, race, report } from '../measure.js';
import { withWindow } from '../window.js';

const php = installedDefinition('php');
const screen = `<!DOCTYPE html>
<html><head><style>td { color: #036; margin: 0 1em }</style>
<script>document.title = "Catch " + Math.round(1.5);</script></head>
<body><table class="catch">
${`<?php // One row for each kind
foreach (array_keys($catch) as $kind) {
  if (strlen($kind) > 3 && preg_match('/^s/', $kind)) printf("<td>%s</td>", htmlspecialchars($kind));
} ?><tr><td><a href="?page=2">More &amp; more</a></td></tr>
`.repeat(14)}</table></body></html>`;

const contenders = {
  shoal() {
    const support = bflang(php.text, php);
    highlightTree(support.language.parser.parse(screen), classHighlighter, () => {});
    return support;
  },
  saxes() {
    for (const text of [php.text, ...Object.values(php.includes)]) {
      const parser = new SaxesParser({ fragment: text !== php.text });
      // Alone, it knows none of the DOCTYPE's entities.
      parser.on('error', () => {});
      parser.write(text).close();
    }
  },
};

async function measureSize() {
  const plain = "import { basicSetup, EditorView } from 'codemirror'; globalThis.use = [basicSetup, EditorView];";
  for (const [name, atMost] of [['bflangLanguage', 25], ['bflang']]) {
    const added = `${plain} import { ${name} } from '@shoal/highlight-bflang'; globalThis.use.push(${name});`;
    const size = (await bundledSize(added)) - (await bundledSize(plain));
    report(`Gzipped code that ${name} adds to the basic set-up`, size, { unit: 'kB', atMost });
  }
}

async function measureLoad() {
  const fresh = { shoal: [], saxes: [] };
  for (let round = 0; round < 7; round++) {
    for (const name in fresh)
      fresh[name].push(Number(execFileSync(process.execPath, [fileURLToPath(import.meta.url), name])));
  }
  report('PHP: memory held', bytesHeldBy(contenders.shoal) / 1e6, { unit: 'MB', atMost: 30 });
  for (const [when, { shoal, saxes }] of Object.entries({
    'in a new process': { shoal: median(fresh.shoal), saxes: median(fresh.saxes) },
    'warmed up': await race(contenders, { rounds: 11, warmUps: 5 }),
  })) {
    report(`PHP: to the first screen, against saxes, ${when}`, shoal / saxes, {
      atMost: 2,
      detail: `${figure(shoal)} and ${figure(saxes)} ms`,
    });
  }
}

function measureTasks() {
  return withWindow(
    { files: { 'first.html': '<p>First</p>', 'catch.php': screen }, open: ['first.html'] },
    async (page, url) => {
      await page.goto(url);
      await page.locator('.cm-line span').first().waitFor();
      // The editor's own start is measured elsewhere.
      await page.waitForTimeout(2000);
      // The gaps between the turns of a message loop are the tasks of others.
      await page.evaluate(() => {
        const { port1, port2 } = new MessageChannel();
        let last = performance.now();
        globalThis.longestTask = 0;
        port1.onmessage = () => {
          globalThis.longestTask = Math.max(globalThis.longestTask, performance.now() - last);
          last = performance.now();
          setTimeout(() => port2.postMessage(0));
        };
        port2.postMessage(0);
      });
      await page.getByRole('treeitem', { name: 'catch.php' }).dblclick();
      await page.locator('.cm-line span', { hasText: 'array_keys' }).first().waitFor();
      report('PHP: the longest task in the browser while it opens', await page.evaluate('longestTask'), {
        unit: 'ms',
        atMost: 100,
      });
    },
  );
}

if (process.argv[2]) {
  const start = performance.now();
  contenders[process.argv[2]]();
  console.log(String(performance.now() - start));
} else {
  await measureSize();
  if (php) {
    await measureLoad();
    await measureTasks();
  } else console.log('PHP is left out: it needs bluefish-data.');
}
