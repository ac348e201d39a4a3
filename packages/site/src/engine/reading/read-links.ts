import { kindOf } from '../file-kinds.js';
import { readJavaScript, readPhp } from './code.js';
import { readCss } from './css.js';
import { readHtml } from './html.js';
import type { Findings } from './link.js';
import { wholeText } from './piece.js';

/** The links to local files in a text, in order, and its anchors. The path's ending says what the text is. */
export async function readLinks(path: string, text: string): Promise<Findings> {
  const findings: Findings = { links: [], anchors: new Map(), hasCode: false };
  const [kind, page] = [kindOf(path), wholeText(text)];
  if (kind === 'html' || kind === 'php')
    for (const script of readHtml(page, findings)) await readJavaScript(script, findings);
  if (kind === 'php') await readPhp(page, findings);
  if (kind === 'css') readCss(page, findings);
  if (kind === 'markdown') (await import('./markdown.js')).readMarkdown(page, findings);
  if (kind === 'javascript' || kind === 'typescript') await readJavaScript(page, findings, kind === 'typescript');
  findings.links.sort((a, b) => a.from - b.from);
  return findings;
}
