// The peer of the suites that type and open: a plain CodeMirror with its own HTML language, and pages for both.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { stopNetworkLog } from './window.js';

export const samplePage = readFileSync(new URL('../apps/demo/sample/index.html', import.meta.url), 'utf8');
const [head, body, tail] = samplePage.split(/(?<=<body>\n)|(?=<\/body>)/);

/** The sample page with its body over and over. */
export const pageOf = (megabytes) => head + body.repeat((megabytes * 1e6) / body.length) + tail;

const contents = `
  import { defaultKeymap, history } from '@codemirror/commands';
  import { html } from '@codemirror/lang-html';
  import { bracketMatching, defaultHighlightStyle, foldGutter, syntaxHighlighting } from '@codemirror/language';
  import { drawSelection, EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
  const extensions = [
    lineNumbers(), foldGutter(), history(), drawSelection(), highlightActiveLine(), bracketMatching(), keymap.of(defaultKeymap),
    html(), syntaxHighlighting(defaultHighlightStyle),
  ];
  window.show = (doc, anchor, look = { '&': { height: '98vh' } }) =>
    new EditorView({ doc, extensions: [extensions, EditorView.theme(look)], selection: { anchor }, scrollTo: EditorView.scrollIntoView(anchor), parent: document.body }).focus();`;
const stdin = { contents, resolveDir: fileURLToPath(new URL('..', import.meta.url)) };
const content = (await build({ stdin, bundle: true, minify: true, write: false })).outputFiles[0].text;

/** A theme that gives the peer the size and the font of a page's editor, so that both draw and scroll the same text. */
export const lookOf = (page) =>
  page.locator('.editor .cm-scroller').evaluate((scroller) => {
    const { width, height, fontSize, fontFamily, lineHeight } = getComputedStyle(scroller);
    return { '&': { width, height }, '.cm-scroller': { fontSize, fontFamily, lineHeight } };
  });

/** A second page in the browser of the first, in which `show(text, cursor, look)` makes the editor. */
export async function plainPageBeside(page, url = 'about:blank') {
  const peer = await page.context().browser().newPage({ viewport: page.viewportSize() });
  await stopNetworkLog(peer);
  await peer.goto(url);
  await peer.addScriptTag({ content });
  return peer;
}
