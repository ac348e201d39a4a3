import { childElements, type XmlElement, type XmlNode } from '@shoal/xml';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** A child element as it is to be written, and the one that it was read from. */
export interface Child {
  readonly xml: string;
  readonly origin?: XmlElement | undefined;
}

const entities: Readonly<Record<string, string>> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;' };

function escape(text: string, special: RegExp): string {
  const forbidden = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u.exec(text)?.[0];
  if (forbidden) {
    const code = forbidden.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    throw new Error(`A snippets file cannot hold the character U+${code}, as XML forbids it`);
  }
  return text.replace(special, (character) => entities[character] ?? `&#${character.charCodeAt(0)};`);
}

export const escapeText = (text: string): string => escape(text, /[<>&\r]/g);

function startTag(name: string, attributes: Attributes): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escape(value, /[<>&"\t\n\r]/g)}"`,
  );
  return `<${name}${written.join('')}>`;
}

export const xmlOf = (node: XmlNode): string =>
  typeof node === 'string'
    ? escapeText(node)
    : `${startTag(node.name, node.attributes)}${node.children.map(xmlOf).join('')}</${node.name}>`;

export const sourceOf = ({ source, from, to }: XmlElement): string => source.text.slice(from, to);

/** Where the text between an element's tags lies. */
function contentRange({ source: { text }, from, to }: XmlElement): { from: number; to: number } {
  const tag = /(?:[^>"']+|"[^"]*"|'[^']*')*>/y;
  tag.lastIndex = from;
  tag.test(text);
  return { from: tag.lastIndex, to: tag.lastIndex === to ? to : text.lastIndexOf('<', to - 1) };
}

/** The source in front of each of the given children, and last that behind them all: spaces, comments, other elements. */
export function gapsAround(parent: XmlElement, children: readonly XmlElement[]): string[] {
  const content = contentRange(parent);
  return [...children, undefined].map((child, index) =>
    parent.source.text.slice(children[index - 1]?.to ?? content.from, child?.from ?? content.to),
  );
}

/** Writes `children` in place of those of `origin` that are known, and keeps all that stood between them. */
export function contentOf(
  origin: XmlElement | undefined,
  isKnown: (child: XmlElement) => boolean,
  children: readonly Child[],
): string {
  const former = origin ? childElements(origin).filter(isKnown) : [];
  const gaps = origin ? gapsAround(origin, former) : [''];
  const staying = new Set(children.map((child) => child.origin));
  const gapBefore = new Map<XmlElement | undefined, string>();
  let orphaned = '';
  former.forEach((child, index) => {
    if (staying.has(child)) {
      gapBefore.set(child, orphaned + gaps[index]!);
      orphaned = '';
    } else orphaned += gaps[index]!.trimEnd();
  });
  const written = children.map(({ xml, origin: child }) => {
    const gap = gapBefore.get(child) ?? '\n';
    gapBefore.delete(child);
    return gap + xml;
  });
  const isFirstChild = former.length === 0 && children.length > 0;
  return written.join('') + orphaned + (gaps.at(-1) || (isFirstChild ? '\n' : ''));
}

/** Writes an element with some attributes changed, and otherwise as `origin` was written. */
export function elementOf(name: string, origin: XmlElement | undefined, changes: Attributes, content: string): string {
  if (origin && Object.keys(changes).length === 0) {
    const { from, to } = contentRange(origin);
    const { text } = origin.source;
    if (to < origin.to || content === '') return text.slice(origin.from, from) + content + text.slice(to, origin.to);
  }
  return `${startTag(name, { ...origin?.attributes, ...changes })}${content}</${name}>`;
}
