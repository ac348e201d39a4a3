import { readAttributes, skipAttributes, type Attribute } from './attributes.js';
import { holdsText, type Dialect } from './elements.js';
import { skipEmbedded, skipPast } from './embedded-code.js';

/** A start tag or an end tag, from its `<` to behind its `>`. */
export interface Tag {
  /** A start tag that ends in `/>` is `empty`. */
  readonly kind: 'start' | 'empty' | 'end';
  /** As it is written. */
  readonly name: string;
  readonly from: number;
  readonly to: number;
}

/** What a scan reports. The parts come in order, none is empty, and together they cover the text. */
export interface MarkupVisitor {
  tag?(tag: Tag): void;
  /** A tag without its `>`, such as one that is being typed. It reaches up to the next tag or the text's end. */
  unfinishedTag?(tag: Tag): void;
  /** Text between tags, with its entities as they are written. */
  text?(from: number, to: number): void;
  /** The content of a script, a style sheet or another element that holds no tags. */
  rawText?(from: number, to: number, startTag: Tag): void;
  /** `<? … ?>`, `<% … %>` or a template's expression, between tags. Inside a tag it is part of an attribute. */
  code?(from: number, to: number): void;
  /** A comment, a CDATA section or a declaration such as the doctype. */
  declaration?(from: number, to: number): void;
}

const tagName = /[A-Za-z_\xc0-\u1fff\u3040-\ud7ff][^\s/<>{]*/y;
const declarationMark = /[>[]|\s["']/g;

/** The `[` of a doctype ends it, since declarations follow. */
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

function indexOrEnd(text: string, character: string, from: number): number {
  const at = text.indexOf(character, from);
  return at < 0 ? text.length : at;
}

const nameStart = (from: number, isEnd: boolean): number => from + (isEnd ? 2 : 1);

/** The attributes of a tag that a scan of `text` has reported. */
export function attributesOf(text: string, { kind, name, from }: Tag): Attribute[] {
  return readAttributes(text, nameStart(from, kind === 'end') + name.length).attributes;
}

/**
 * Reads HTML, XML or a template as forgivingly as a browser, in linear time. `text` must start outside any tag, and
 * whatever is left open runs to its end. Gives the offset behind the last tag at which a scan can start afresh,
 * whatever text follows, or 0 if there is none.
 */
export function scanMarkup(text: string, visitor: MarkupVisitor, dialect: Dialect = 'html'): number {
  /** The end of the last part that was reported. What lies between it and the next markup is text. */
  let done = 0;
  let settled = 0;

  function reportTextUpTo(from: number): void {
    if (done < from) visitor.text?.(done, from);
  }

  function readRawText(tag: Tag): void {
    const endTag = new RegExp(`</${tag.name}[\\s/>]`, 'gi');
    endTag.lastIndex = tag.to;
    done = endTag.exec(text)?.index ?? text.length;
    if (done > tag.to) visitor.rawText?.(tag.to, done, tag);
  }

  function readTag(from: number): boolean {
    const isEnd = text[from + 1] === '/';
    tagName.lastIndex = nameStart(from, isEnd);
    if (text[from] !== '<' || !tagName.test(text)) return false;
    const name = text.slice(nameStart(from, isEnd), tagName.lastIndex);
    const end = skipAttributes(text, tagName.lastIndex);
    const isFinished = text[end] === '>';
    const kind = isEnd ? 'end' : isFinished && text[end - 1] === '/' ? 'empty' : 'start';
    const tag = { kind, name, from, to: isFinished ? end + 1 : Math.min(end, text.length) } as const;
    reportTextUpTo(from);
    done = tag.to;
    if (!isFinished) visitor.unfinishedTag?.(tag);
    else {
      visitor.tag?.(tag);
      if (kind === 'start' && name.length > 2 && holdsText(name, dialect)) readRawText(tag);
      else settled = tag.to;
    }
    return true;
  }

  function readCodeOrDeclaration(from: number): boolean {
    const isDeclaration = text.startsWith('<!', from);
    const end = isDeclaration ? skipDeclaration(text, from) : skipEmbedded(text, from);
    if (end === undefined) return false;
    reportTextUpTo(from);
    done = Math.min(end, text.length);
    visitor[isDeclaration ? 'declaration' : 'code']?.(from, done);
    return true;
  }

  // The next `<` and the next `{` are each looked for only when the scan has passed the last one.
  let [bracket, brace] = [-1, -1];
  for (let at = 0; ;) {
    if (bracket < at) bracket = indexOrEnd(text, '<', at);
    if (brace < at) brace = indexOrEnd(text, '{', at);
    const from = Math.min(bracket, brace);
    if (from === text.length) break;
    at = readTag(from) || readCodeOrDeclaration(from) ? done : from + 1;
  }
  reportTextUpTo(text.length);
  return settled;
}
