// From the command to the first key, beside a bare Node server with a page of plain CodeMirror. The browser runs already.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { figure, median, report } from '../measure.js';
import { shoalBin, withWindow } from '../window.js';

const text = '<p class="a">Hello</p>\n'.repeat(200);
const names = Array.from({ length: 30 }, (_, index) => `${index}.html`);
const files = Object.fromEntries(names.map((name) => [name, text]));

const plainPage = `
  import { html } from '@codemirror/lang-html';
  import { basicSetup, EditorView } from 'codemirror';
  const doc = await (await fetch('/site/0.html')).text();
  new EditorView({ doc, extensions: [basicSetup, html()], parent: document.body }).focus();`;
const plainServer = `
  const server = require('node:http').createServer(({ url }, response) => {
    if (url === '/favicon.ico') return response.end();
    response.setHeader('content-type', url.endsWith('.js') ? 'text/javascript' : 'text/html');
    response.end(url === '/' ? '<script type="module" src="/plain.js"></script>' : require('node:fs').readFileSync('..' + url));
  });
  server.listen(0, '127.0.0.1', () => console.log('http://127.0.0.1:' + server.address().port));`;

/** The addresses of the scripts that a page asks for until its text has the focus. */
function noteScripts() {
  performance.setResourceTimingBufferSize(1000);
  const note = ({ target }) => target.matches('.cm-content') && (window.focusTime ??= performance.now());
  addEventListener('focusin', (event) => note({ target: event.composedPath()[0] }));
  window.neededScripts = () =>
    performance
      .getEntriesByType('resource')
      .flatMap(({ name, startTime }) => (startTime < window.focusTime ? name : []));
}

/** The milliseconds until a key is in the text, and the gzipped kilobytes of scripts: until then, and in two seconds more. */
async function start(browser, folder, args) {
  const page = await browser.newPage();
  const scripts = [];
  page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response));
  await page.addInitScript(noteScripts);
  const begun = performance.now();
  const server = spawn(process.execPath, args, { cwd: join(folder, 'site'), stdio: ['ignore', 'pipe', 'ignore'] });
  const closed = once(server, 'close');
  await page.goto(String(await once(server.stdout, 'data')).trim(), { waitUntil: 'commit' });
  await page.waitForFunction(() =>
    [document, ...[...document.querySelectorAll('body *')].map((it) => it.shadowRoot)].some((root) =>
      root?.querySelector('.cm-focused'),
    ),
  );
  await page.keyboard.press('x');
  const time = performance.now() - begun;
  await page.locator('.cm-line', { hasText: 'x' }).waitFor();
  await page.keyboard.press('Backspace');
  await page.waitForTimeout(2000);
  const needed = await page.evaluate('neededScripts()');
  const sizes = { needed: 0, all: 0 };
  for (const response of scripts.filter((each) => each.request().resourceType() === 'script')) {
    const size = gzipSync(await (await fetch(response.url())).arrayBuffer()).length / 1000;
    sizes.all += size;
    if (needed.includes(response.url())) sizes.needed += size;
  }
  await page.close();
  server.kill();
  await closed;
  return { time, ...sizes };
}

await withWindow({ files, open: names }, async (page, url, folder) => {
  const stdin = { contents: plainPage, resolveDir: fileURLToPath(new URL('../..', import.meta.url)) };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  writeFileSync(join(folder, 'plain.js'), outputFiles[0].text);
  // This visit leaves the tabs for the others to restore.
  await page.goto(url);
  await page.getByLabel(`Text of ${names.at(-1)}`).waitFor();
  await page.waitForTimeout(2000);
  const browser = page.context().browser();
  await page.goto('about:blank');

  const rounds = [];
  for (let round = 0; round < 5; round++) {
    rounds.push({
      own: await start(browser, folder, [shoalBin, '--no-open', '--port=0', '--config-dir=../settings', '0.html']),
      peer: await start(browser, folder, ['-e', plainServer]),
    });
  }
  const [own, peer] = ['own', 'peer'].map((who) => median(rounds.map((round) => round[who].time)));
  const detail = `${figure(own)} ms, plain ${figure(peer)} ms`;
  report('From shoal FILE to the first key, with 30 tabs, against plain', own / peer, { atMost: 2, detail });
  report('Gzipped JavaScript before the first edit', median(rounds.map((round) => round.own.needed)), {
    unit: 'kB',
    atMost: 250,
  });
  report('  with the language, the tools and their workers, which follow', rounds[0].own.all, { unit: 'kB' });
});
