import { skipCode, skipPast, startsCode } from './embedded-code.js';

/** A start tag or an end tag, from its `<` to behind its `>`. */
export interface Tag {
  /** A start tag that ends in `/>` is `empty`. */
  readonly kind: 'start' | 'empty' | 'end';
  /** As it is written. */
  readonly name: string;
  readonly from: number;
  readonly to: number;
}

/** An attribute as it is written, or a block of code that stands among the attributes. */
export interface SourceAttribute {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  /** Where the value starts, at its quote if it has one. */
  readonly valueFrom?: number;
}

const tagName = /[A-Za-z_\xc0-\u1fff\u3040-\ud7ff][^\s/<>]*/y;
/** The rest of most tags, which a pattern skips several times as fast as `readAttributes`. */
const plainAttributes = /(?:[ \t\n]+[\w:-]+(?:="[^"<]*")?){0,32}[ \t\n]*\/?(?=>)/y;
const declarationMark = /[>[]|\s["']/g;
const rawTextEnds = new Map([
  ['script', /<\/script[\s/>]/gi],
  ['style', /<\/style[\s/>]/gi],
]);

const isSpace = (text: string, at: number): boolean => text.charCodeAt(at) <= 32;

function skipSpace(text: string, at: number): number {
  while (at < text.length && isSpace(text, at)) at++;
  return at;
}

function skipWord(text: string, at: number, isName: boolean): number {
  while (at < text.length && !isSpace(text, at)) {
    const character = text[at];
    if (startsCode(text, at)) at = skipCode(text, at);
    else if (character === '>' || character === '<' || (isName && (character === '=' || character === '/'))) break;
    else at++;
  }
  return at;
}

function skipValue(text: string, at: number): number {
  const quote = text[at];
  if (quote !== '"' && quote !== "'") return skipWord(text, at, false);
  at++;
  while (at < text.length && text[at] !== quote) at = startsCode(text, at) ? skipCode(text, at) : at + 1;
  return at + 1;
}

/** Reads attributes up to a `>`, the `<` of another tag or the text's end, and gives that offset. */
export function readAttributes(text: string, at: number, found?: SourceAttribute[]): number {
  for (;;) {
    while (at < text.length && (isSpace(text, at) || text[at] === '/')) at++;
    if (at >= text.length || text[at] === '>' || (text[at] === '<' && !startsCode(text, at))) return at;
    const from = at;
    const nameEnd = skipWord(text, text[at] === '=' ? at + 1 : at, true);
    const sign = skipSpace(text, nameEnd);
    const valueFrom = text[sign] === '=' ? skipSpace(text, sign + 1) : undefined;
    at = valueFrom === undefined ? nameEnd : skipValue(text, valueFrom);
    found?.push({ name: text.slice(from, nameEnd), from, to: at, valueFrom });
  }
}

/** Skips a comment, a CDATA section or a declaration. The `[` of a doctype ends it: declarations follow. */
function skipDeclaration(text: string, at: number): number {
  if (text.startsWith('<!--', at)) return skipPast(text, '-->', at + 2);
  if (text.startsWith('<![CDATA[', at)) return skipPast(text, ']]>', at);
  for (;;) {
    at = skipPast(text, declarationMark, at);
    const mark = text[at - 1];
    if (mark !== '"' && mark !== "'") return at;
    at = skipPast(text, mark, at);
  }
}

/**
 * Visits the whole tags of a text that starts outside any, passing over comments, code, scripts and style sheets.
 * Gives the offset behind the last tag at which a scan can start afresh, whatever text follows; 0 if there is none.
 */
export function scanTags(text: string, visit: (tag: Tag) => void): number {
  let settled = 0;
  for (let at = 0, from; (from = text.indexOf('<', at)) >= 0;) {
    if (startsCode(text, from) || text[from + 1] === '!') {
      at = text[from + 1] === '!' ? skipDeclaration(text, from) : skipCode(text, from);
      continue;
    }
    const isEnd = text[from + 1] === '/';
    at = tagName.lastIndex = from + (isEnd ? 2 : 1);
    if (!tagName.test(text)) continue;
    const name = text.slice(at, tagName.lastIndex);
    at = plainAttributes.lastIndex = tagName.lastIndex;
    if (text[at] !== '>') at = plainAttributes.test(text) ? plainAttributes.lastIndex : readAttributes(text, at);
    if (text[at] !== '>') continue;
    const kind = isEnd ? 'end' : text[at - 1] === '/' ? 'empty' : 'start';
    visit({ kind, name, from, to: ++at });
    const rawTextEnd = kind === 'start' && name.length > 4 && rawTextEnds.get(name.toLowerCase());
    if (rawTextEnd) {
      rawTextEnd.lastIndex = at;
      at = rawTextEnd.exec(text)?.index ?? text.length;
    } else settled = at;
  }
  return settled;
}
