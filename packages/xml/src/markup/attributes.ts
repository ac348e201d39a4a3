import { expressionCloser, skipEmbedded, startsCode } from './embedded-code.js';

/** An attribute, or code that stands among the attributes. */
export interface Attribute {
  /** As it is written. */
  readonly name: string;
  readonly from: number;
  readonly to: number;
  /** Where the value lies, inside its quotes if it has any. A flag has none. */
  readonly value: { readonly from: number; readonly to: number; readonly quote: '"' | "'" | '' } | undefined;
}

/** The rest of most tags, which a pattern skips several times as fast as a loop. */
const plainAttributes = /(?:[ \t\r\n]+[\w:-]+(?:="[^"<{]*")?){0,32}[ \t\r\n]*\/?(?=>)/y;
/** What can follow a value in its tag: any flags, and then the tag's end or the next `name=`. */
const behindValue = /(?:\s+[\w:-]+){0,8}(?:\s*\/?>|\s+[\w:-]+=)/y;

const isSpace = (text: string, at: number): boolean => text.charCodeAt(at) <= 32;

function skipSpace(text: string, at: number): number {
  while (at < text.length && isSpace(text, at)) at++;
  return at;
}

/** Skips a name, or a value without quotes. */
function skipWord(text: string, at: number, stops: string): number {
  while (at < text.length && !isSpace(text, at)) {
    const codeEnd = skipEmbedded(text, at);
    if (codeEnd === undefined && stops.includes(text[at]!)) break;
    at = codeEnd ?? at + 1;
  }
  return at;
}

/** Braces may be mere text, as in `title="Type {{ here">`. Gives the value's closing quote if those at `at` are. */
function quoteBehindBraces(text: string, at: number, quote: string): number | undefined {
  const closer = expressionCloser(text, at);
  if (closer === undefined) return undefined;
  while (at < text.length && text[at] !== quote && !text.startsWith(closer, at)) at++;
  behindValue.lastIndex = at + 1;
  return text[at] === quote && behindValue.test(text) ? at : undefined;
}

/** The offset of a value's closing quote. Code in the value may have quotes of its own. */
function findClosingQuote(text: string, at: number, quote: string): number {
  while (at < text.length && text[at] !== quote)
    at = quoteBehindBraces(text, at, quote) ?? skipEmbedded(text, at) ?? at + 1;
  return at;
}

function readValue(text: string, at: number): Attribute['value'] {
  const mark = text[at];
  const quote = mark === '"' || mark === "'" ? mark : '';
  const from = at + quote.length;
  const to = quote ? findClosingQuote(text, from, quote) : skipWord(text, from, '<>');
  return { from, to: Math.min(to, text.length), quote };
}

/** Reads attributes from `at` on. They `end` at a `>`, at the `<` of another tag, or with the text. */
export function readAttributes(text: string, at: number): { attributes: Attribute[]; end: number } {
  const attributes: Attribute[] = [];
  for (;;) {
    while (at < text.length && (isSpace(text, at) || text[at] === '/')) at++;
    if (at >= text.length || text[at] === '>' || (text[at] === '<' && !startsCode(text, at)))
      return { attributes, end: at };
    const from = at;
    const nameEnd = skipWord(text, text[at] === '=' ? at + 1 : at, '<>=/');
    const sign = skipSpace(text, nameEnd);
    const value = text[sign] === '=' ? readValue(text, skipSpace(text, sign + 1)) : undefined;
    at = value ? value.to + value.quote.length : nameEnd;
    attributes.push({ name: text.slice(from, nameEnd), from, to: Math.min(at, text.length), value });
  }
}

/** The `end` of `readAttributes`, found faster. */
export function skipAttributes(text: string, at: number): number {
  if (text[at] === '>') return at;
  plainAttributes.lastIndex = at;
  return plainAttributes.test(text) ? plainAttributes.lastIndex : readAttributes(text, at).end;
}
