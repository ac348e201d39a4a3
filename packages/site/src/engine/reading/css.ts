import { addLink, type Findings, type LinkSyntax } from './link.js';
import { slice, unescape, type Piece } from './piece.js';

const string = String.raw`"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'`;
/** Comments and other strings are matched only to be passed over. */
const tokens = new RegExp(
  String.raw`/\*[^]*?(?:\*/|$)|(?:(?<![\w-])url\(\s*|@import\s*)(${string})|(?<![\w-])url\(\s*((?:[^\s()"'\\]|\\(?:[\da-f]{1,6} ?|[^\n]))+)(?=\s*\))|${string}`,
  'dgi',
);
const escapes = /\\(?:[\da-f]{1,6}\s?|[^])/gi;

function readEscape(escape: string): string {
  const code = parseInt(escape.slice(1), 16);
  return Number.isNaN(code) ? escape.slice(1).replace('\n', '') : String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
}

/** `outer` is the syntax of the attribute that the CSS stands in, if it does. */
export function readCss(css: Piece, findings: Findings, outer: LinkSyntax = { kind: 'url', delimiters: '' }): void {
  for (const { 1: quoted, indices } of css.text.matchAll(tokens)) {
    const [from, to] = indices![1] ?? indices![2] ?? [];
    if (from === undefined) continue;
    const url = unescape(quoted ? slice(css, from + 1, to! - 1) : slice(css, from, to), escapes, readEscape);
    // In CSS, a bare fragment names an element of whichever page uses the style.
    if (!url.text.startsWith('#'))
      addLink(findings, url, { ...outer, delimiters: outer.delimiters + (quoted?.[0] ?? `"'() `) });
  }
}
