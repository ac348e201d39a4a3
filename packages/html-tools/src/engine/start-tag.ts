import { readAttributes } from '@shoal/xml/markup';
import { escapeValue, writeAttribute, type AttributeValue } from './markup.js';

/** An attribute of a parsed tag. */
export interface ParsedAttribute {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  /** Where the value starts, at its quote if it has one. */
  readonly valueFrom: number | undefined;
  /** Its name in lower case; behind that a space and a number, if it is not the first of that name. */
  readonly key: string;
  readonly source: string;
  readonly quote: '"' | "'" | '';
  /** As it is written, entities and all. A flag has none. */
  readonly value: string | undefined;
}

/** A start tag, taken apart. */
export interface StartTag {
  readonly source: string;
  readonly name: string;
  readonly attributes: readonly ParsedAttribute[];
}

export function parseAttributes(text: string, from = 0): { attributes: ParsedAttribute[]; end: number } {
  const { attributes: found, end } = readAttributes(text, from);
  const counts = new Map<string, number>();
  const attributes = found.map(({ value, ...attribute }): ParsedAttribute => {
    const name = attribute.name.toLowerCase();
    const count = counts.get(name) ?? 0;
    counts.set(name, count + 1);
    return {
      ...attribute,
      key: count ? `${name} ${count}` : name,
      source: text.slice(attribute.from, attribute.to),
      quote: value?.quote ?? '',
      value: value && text.slice(value.from, value.to),
      valueFrom: value && value.from - value.quote.length,
    };
  });
  return { attributes, end };
}

export function parseStartTag(source: string): StartTag {
  const name = /^<([^\s/<>]*)/.exec(source)?.[1];
  if (!name) throw new SyntaxError(`${source.slice(0, 40)} is not a start tag`);
  return { source, name, attributes: parseAttributes(source, name.length + 1).attributes };
}

/** Replaces attributes by other text, or drops them with the space before them, and appends `added`. */
export function spliceAttributes(
  { source, name, attributes }: StartTag,
  replacements: ReadonlyMap<ParsedAttribute, string>,
  added: string,
): string {
  let done = name.length + 1;
  let result = source.slice(0, done);
  for (const attribute of attributes) {
    const text = replacements.get(attribute) ?? attribute.source;
    // Only behind a quote, or in front of code, can the space be missing.
    const gap = source.slice(done, attribute.from) || (/["']$/.test(result) || text[0] === '<' ? '' : ' ');
    if (text) result += gap + text;
    done = attribute.to;
  }
  const end = source.slice(done);
  result += added;
  // A slash right behind an unquoted value would become a part of it.
  const needsSpace = end[0] === '/' && /=\s*[^\s"']+$/.test(result.slice(-200));
  return result + (needsSpace ? ' ' : '') + end;
}

/** An attribute with another value, in its own spelling and quotes. */
export function withValue({ name, source, from, valueFrom, quote }: ParsedAttribute, value: AttributeValue): string {
  if (typeof value !== 'string') return value ? source : '';
  const head = valueFrom === undefined ? `${name}=` : source.slice(0, valueFrom - from);
  const canGoBare = valueFrom !== undefined && /^[\w.:#%-]+$/.test(value);
  const mark = quote || (canGoBare ? '' : '"');
  return head + mark + escapeValue(value, mark) + mark;
}

/** A new attribute, in the manner of the tag that it joins. */
export function newAttribute(tag: StartTag, name: string, value: AttributeValue, xhtml: boolean): string {
  const lowerCase = tag.name !== tag.name.toUpperCase();
  return writeAttribute(name, value, { lowerCase, xhtml: xhtml || tag.source.endsWith('/>') });
}
