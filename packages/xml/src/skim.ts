import { placeAt, SourceError } from '@shoal/text';
import { declaredEntities } from './doctype.js';
import { entityExpander, maxDepth, type Piece } from './expansion.js';
import type { XmlElement, XmlNode, XmlSource } from './nodes.js';
import type { XmlOptions } from './parse.js';

/** How to skim a document. */
export interface SkimOptions extends XmlOptions {
  /** The content of elements of this name is read, and may throw, when their `children` are first asked for. */
  readonly deferred?: string;
}

const predefined: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
const tagName = /[^\s<>/&"'=!?]+/y;
const attribute = /\s+([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
const attributeList = /(?:\s+[^\s<>/&"'=]+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*/y;
/** A list in which no value needs a change, and so none can be at fault. */
const plainList = /(?:\s+[^\s<>/&"'=]+="[^"<&\t\n\r]*")*\s*\/?>/y;
const tagEnd = /\s*\/?>/y;
const closingEnd = /\s*>/y;
const reference = /&([^\s&;<]+);|&/g;
/** Comments, processing instructions, CDATA sections, and the DOCTYPE with its declarations. */
const aside =
  /<!--[^]*?-->|<\?[^]*?\?>|<!\[CDATA\[([^]*?)]]>|<!DOCTYPE(?:[^[>"']|"[^"]*"|'[^']*')*(?:\[(?:<!--(?:(?!-->)[^])*-->|"[^"]*"|'[^']*'|(?!<!--)[^\]"'])*]\s*)?>/y;

const noChildren: readonly XmlNode[] = [];

function attributesOf(text: string, decode?: (raw: string) => string): Record<string, string> {
  const attributes: Record<string, string> = {};
  for (let match, from = 0; (attribute.lastIndex = from), (match = attribute.exec(text));) {
    from = attribute.lastIndex;
    const raw = match[2] ?? match[3]!;
    attributes[match[1]!] = decode ? decode(raw) : raw;
  }
  return attributes;
}

class SkimmedElement implements XmlElement {
  readonly name: string;
  readonly source: XmlSource;
  readonly from: number;
  to: number;
  /** Or the text of a plain list, which is split when it is first asked for. */
  list: Record<string, string> | string;
  content: readonly XmlNode[] | (() => XmlNode[]) = noChildren;

  constructor(name: string, list: Record<string, string> | string, source: XmlSource, from: number) {
    this.name = name;
    this.list = list;
    this.source = source;
    this.from = this.to = from;
  }

  get attributes(): Record<string, string> {
    return typeof this.list === 'string' ? (this.list = attributesOf(this.list)) : this.list;
  }

  get children(): readonly XmlNode[] {
    return typeof this.content === 'function' ? (this.content = this.content()) : this.content;
  }
}

/** The offset after a match of a sticky pattern at `from`, or 0 if there is none. */
function endOf(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

function characterOf(name: string): string | undefined {
  if (Object.hasOwn(predefined, name)) return predefined[name];
  const code = /^#(\d+|x[\da-fA-F]+)$/.test(name) ? Number(`0${name.slice(1)}`) : 0;
  return code > 0 && code < 0x110000 ? String.fromCodePoint(code) : undefined;
}

/**
 * Reads a well-formed document to the same elements as `parseXml`, within the same limits, for callers that count
 * milliseconds and kilobytes. It throws where the structure is broken, but lets lesser faults pass: forbidden characters,
 * ill-formed names, duplicate attributes and `--` in a comment.
 */
export function skimXml(document: XmlSource, { include, deferred }: SkimOptions = {}): XmlElement {
  const expand = entityExpander(document, declaredEntities(document.text), include);
  /** Entities that hold no others are read once, however often they are used. */
  const leaves = new Map<string, XmlNode[]>();
  let expansions = 0;
  /** One copy of each name, since what is kept is what the garbage collector has to move. */
  const names = new Map<string, string>();
  const shared = (name: string): string => names.get(name) ?? (names.set(name, name), name);

  function readEntity(name: string, piece: Piece, depth: number): XmlNode[] {
    const count = ++expansions;
    const nodes = leaves.get(name) ?? read(piece, depth);
    if (count === expansions) leaves.set(name, nodes);
    return nodes;
  }

  function read(piece: Piece, outerDepth: number, at = 0, end = piece.text.length): XmlNode[] {
    const { text, source, declaredAt } = piece;
    /** The finished nodes of all open elements. An element takes its own off the end when it closes. */
    const siblings: XmlNode[] = [];
    const open: SkimmedElement[] = [];

    function fail(message: string): never {
      throw new SourceError(source.path, placeAt(source.text, declaredAt ?? at), message);
    }
    const nameOf = (name: string | undefined): string => name ?? fail('a "&" that begins no entity must be "&amp;"');

    function attributeValue(raw: string): string {
      if (!/[&<\t\n\r]/.test(raw)) return raw;
      if (raw.includes('<')) fail('an attribute refers to an entity that holds markup');
      return raw
        .replace(/\r\n?|[\t\n]/g, ' ')
        .replace(
          reference,
          (_, name: string) =>
            characterOf(nameOf(name)) ?? expand(name, fail, (inner) => (expansions++, attributeValue(inner.text))),
        );
    }

    function addText(raw: string): void {
      if (raw) siblings.push(raw.includes('\r') ? raw.replace(/\r\n?/g, '\n') : raw);
    }

    function readText(to: number): void {
      const from = at;
      const raw = text.slice(from, to);
      let done = 0;
      for (const { 0: whole, 1: name, index } of raw.includes('&') ? raw.matchAll(reference) : []) {
        addText(raw.slice(done, index));
        at = from + index;
        done = index + whole.length;
        const nodes =
          characterOf(nameOf(name)) ??
          expand(name!, fail, (inner) => readEntity(name!, inner, outerDepth + open.length));
        if (typeof nodes === 'string') siblings.push(nodes);
        else for (const node of nodes) siblings.push(node);
      }
      addText(raw.slice(done));
      at = to;
    }

    function readStartTag(): void {
      if (outerDepth + open.length >= maxDepth) fail(`elements are nested more than ${maxDepth} deep`);
      const nameEnd = endOf(tagName, text, at + 1) || fail('a "<" that begins no tag must be "&lt;"');
      const name = shared(text.slice(at + 1, nameEnd));
      const start = declaredAt ?? at;
      const plainEnd = endOf(plainList, text, nameEnd);
      at = plainEnd || endOf(attributeList, text, nameEnd);
      const list = text.slice(nameEnd, at);
      const element = new SkimmedElement(name, plainEnd ? list : attributesOf(list, attributeValue), source, start);
      at =
        plainEnd || endOf(tagEnd, text, at) || fail(`expected an attribute, as name="value", or the end of <${name}>`);
      element.to = declaredAt ?? at;
      siblings.push(element);
      if (text[at - 2] === '/') return;
      open.push(element);
      if (name !== deferred) return;
      const to = text.indexOf(deferredEnd, at);
      // A comment, a CDATA section or an inner element of this name would make that the wrong end.
      if (to < 0 || misleading.test(text.slice(at, to))) return;
      element.content = read.bind(undefined, piece, outerDepth + open.length, at, to);
      at = to;
    }

    function readEndTag(): void {
      const element = open.pop() ?? fail('unexpected close tag');
      at =
        (text.startsWith(element.name, at + 2) && endOf(closingEnd, text, at + 2 + element.name.length)) ||
        fail(`unexpected close tag: </${element.name}> must come first`);
      element.to = declaredAt ?? at;
      if (siblings.at(-1) !== element) element.content = siblings.splice(siblings.lastIndexOf(element) + 1);
    }

    while (at < end) {
      const next = text.indexOf('<', at);
      if (next !== at) readText(next < 0 ? end : Math.min(next, end));
      else if (text[at + 1] === '/') readEndTag();
      else if (text[at + 1] !== '!' && text[at + 1] !== '?') readStartTag();
      else {
        aside.lastIndex = at;
        addText((aside.exec(text) ?? fail('this comment or declaration does not end'))[1] ?? '');
        at = aside.lastIndex;
      }
    }
    if (open.length > 0) fail(`unclosed tag: ${open.at(-1)!.name}`);
    return siblings;
  }

  const deferredEnd = `</${deferred}`;
  const misleading = new RegExp(`<(?:[!?]|${deferred})`);
  const [root, second] = read({ text: document.text, source: document }, 0).filter((node) => typeof node !== 'string');
  if (root && !second) return root;
  throw new SourceError(document.path, placeAt(document.text, second?.from ?? 0), 'a document has one root element');
}
