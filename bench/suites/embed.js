// What a page with one <shoal-editor> fetches, beside CodeMirror's basic set-up. Vite builds both, and a browser loads them.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build, preview } from 'vite';
import { launchBrowser } from '../../scripts/browser.js';
import { figure, plot, report } from '../measure.js';

/** Each text has a word that is a token of its own once the language has loaded. */
const cases = [
  { title: 'HTML', language: 'html', text: '<main class="a">Hello</main>', word: 'main' },
  { title: 'CSS', language: 'css', text: 'a { color: teal }', word: 'teal' },
  { title: 'JavaScript', language: 'javascript', text: 'const a = 1', word: 'const' },
  {
    title: 'HTML with both inside',
    language: 'html',
    text: '<style>a {}</style><script>const a</script>',
    word: 'const',
  },
];

const cache = fileURLToPath(new URL('../../node_modules/.cache/', import.meta.url));
mkdirSync(cache, { recursive: true });
const folder = mkdtempSync(join(cache, 'embed-'));

async function bundle(name, script) {
  const root = join(folder, name);
  mkdirSync(root);
  writeFileSync(join(root, 'index.html'), `<!doctype html><script type="module">${script}</script>`);
  await build({
    root,
    base: './',
    logLevel: 'error',
    build: { outDir: `../dist/${name}`, reportCompressedSize: false },
  });
}

const textInUrl = 'const { text, language } = Object.fromEntries(new URLSearchParams(location.search));';
await bundle(
  'shoal',
  `import '@shoal/embed/element'; ${textInUrl}
   document.body.append(Object.assign(document.createElement('shoal-editor'), { value: text, language }));`,
);
for (const language of new Set(cases.map(({ language }) => language))) {
  await bundle(
    language,
    `import { basicSetup, EditorView } from 'codemirror'; import { ${language} as support } from '@codemirror/lang-${language}';
     ${textInUrl} new EditorView({ parent: document.body, doc: text, extensions: [basicSetup, support()] });`,
  );
}

const server = await preview({ root: folder, logLevel: 'error', preview: { host: '127.0.0.1', port: 0 } });
const browser = await launchBrowser();

/** The kilobytes of scripts, each gzipped alone, when the text shows in colour and when all has come that the focus brings. */
async function sizesOf(name, { language, text, word }) {
  const page = await browser.newPage();
  const paths = new Set();
  let pending = 0;
  page.on('request', (request) => (pending++, paths.add(new URL(request.url()).pathname)));
  for (const event of ['requestfinished', 'requestfailed']) page.on(event, () => pending--);
  async function settledSize() {
    for (let seen; seen !== paths.size || pending > 0; await page.waitForTimeout(1000)) seen = paths.size;
    const scripts = [...paths].filter((path) => path.endsWith('.js'));
    return (
      scripts.reduce((sum, path) => sum + gzipSync(readFileSync(join(folder, 'dist', path)), { level: 9 }).length, 0) /
      1000
    );
  }
  await page.goto(`${server.resolvedUrls.local[0]}${name}/index.html?${new URLSearchParams({ language, text })}`);
  await page.locator('.cm-line span').getByText(word, { exact: true }).first().waitFor();
  const loaded = await settledSize();
  await page.locator('.cm-content').press('Enter');
  await page.locator('.cm-foldGutter').waitFor();
  const editing = await settledSize();
  await page.close();
  return { loaded, editing };
}

try {
  for (const sample of cases) {
    const [ours, peer] = await Promise.all([sizesOf('shoal', sample), sizesOf(sample.language, sample)]);
    const panel = { title: 'One editor in a page', unit: 'kB gzipped, once it has the focus; less is better' };
    if (sample !== cases.at(-1)) plot(panel, sample.title, { Shoal: ours.editing, CodeMirror: peer.editing });
    const detail = `CodeMirror ${figure(peer.loaded)} kB`;
    report(`${sample.title}: loaded`, ours.loaded, { unit: 'kB', atMost: 190, detail });
    report(`${sample.title}: loaded, more than CodeMirror`, ours.loaded - peer.loaded, { unit: 'kB', atMost: 35 });
    report(`${sample.title}: after the first focus`, ours.editing, { unit: 'kB', atMost: 190 });
    report(`${sample.title}: after it, more than CodeMirror`, ours.editing - peer.editing, { unit: 'kB', atMost: 35 });
  }
} finally {
  await browser.close();
  await server.close();
  rmSync(folder, { recursive: true });
}
