import { attributesOf, hasOptionalEnd, isVoid, scanMarkup, type Tag } from '@shoal/xml/markup';
import { nameFrom, type FlatSymbol } from './symbol.js';

type Growing = { -readonly [Key in keyof FlatSymbol]: FlatSymbol[Key] };

const entities: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' };

function decode(text: string): string {
  return text.replace(/&(#x?)?(\w{1,8});/gi, (whole, mark: string | undefined, name: string) => {
    if (!mark) return Object.hasOwn(entities, name) ? entities[name]! : whole;
    const code = Number.parseInt(name, mark.length > 1 ? 16 : 10);
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

function idOf(text: string, tag: Tag): string | undefined {
  if (!/\sid\s*=/i.test(text.slice(tag.from, tag.to))) return undefined;
  const value = attributesOf(text, tag).find(({ name }) => name.toLowerCase() === 'id')?.value;
  return value && text.slice(value.from, value.to);
}

/** The headings of a page, and its elements that have an id. It reads the text, so any highlighter will do. */
export function markupSymbols(text: string): FlatSymbol[] {
  const symbols: Growing[] = [];
  const open: { name: string; symbol: Growing | undefined }[] = [];
  const openCounts = new Map<string, number>();
  let heading: Growing | undefined;

  function close(name: string, { from, to }: Pick<Tag, 'from' | 'to'>): void {
    for (let isDone = !openCounts.get(name); !isDone;) {
      const { name: inner, symbol } = open.pop()!;
      openCounts.set(inner, openCounts.get(inner)! - 1);
      isDone = inner === name;
      if (symbol) symbol.to = isDone ? to : from;
      if (symbol === heading) heading = undefined;
    }
  }

  function symbolOf(tag: Tag, name: string): Growing | undefined {
    const [id, from, to] = [idOf(text, tag), tag.from, text.length];
    const level = Number(/^h([1-6])$/.exec(name)?.[1]);
    if (level) return (heading = { name: '', kind: 'heading', detail: id ? `${name}#${id}` : name, level, from, to });
    return id && !heading ? { name: `#${id}`, kind: 'element', detail: name, from, to } : undefined;
  }

  function addToHeading(from: number, to: number): void {
    if (heading && heading.name.length < 1000) heading.name += text.slice(from, Math.min(to, from + 1000));
  }

  scanMarkup(text, {
    text: addToHeading,
    code: addToHeading,
    tag(tag) {
      const name = tag.name.toLowerCase();
      if (tag.kind === 'end') return close(name, tag);
      if (open.at(-1)?.name === name && hasOptionalEnd(name)) close(name, { from: tag.from, to: tag.from });
      const symbol = symbolOf(tag, name);
      if (symbol) symbols.push(symbol);
      open.push({ name, symbol });
      openCounts.set(name, (openCounts.get(name) ?? 0) + 1);
      if (tag.kind === 'empty' || isVoid(name)) close(name, tag);
    },
  });
  return symbols.map((symbol) => ({ ...symbol, name: nameFrom(decode(symbol.name)) || symbol.detail! }));
}
