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
    html(), syntaxHighlighting(defaultHighlightStyle), EditorView.theme({ '&': { height: '98vh' } }),
  ];
  window.show = (doc, anchor) =>
    new EditorView({ doc, extensions, selection: { anchor }, scrollTo: EditorView.scrollIntoView(anchor), parent: document.body }).focus();`;
const stdin = { contents, resolveDir: fileURLToPath(new URL('..', import.meta.url)) };
const content = (await build({ stdin, bundle: true, minify: true, write: false })).outputFiles[0].text;

/** A second page in the browser of the first, in which `show(text, cursor)` makes the editor. */
export async function plainPageBeside(page, url = 'about:blank') {
  const peer = await page.context().browser().newPage({ viewport: page.viewportSize() });
  await stopNetworkLog(peer);
  await peer.goto(url);
  await peer.addScriptTag({ content });
  return peer;
}
