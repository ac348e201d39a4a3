import { attributesOf, scanMarkup, type Tag } from '@shoal/xml/markup';
import { decodeHTMLAttribute } from 'entities/decode';
import { readCss } from './css.js';
import { addLink, linkOf, type Findings, type LinkSyntax } from './link.js';
import { slice, unescape, type Piece } from './piece.js';

const urlAttributes = /^(?:href|xlink:href|src|poster|action|formaction|background)$/;
const attributesOfInterest =
  /^(?:id|name|style|type|content|http-equiv|data|poster|background|.*(?:href|src|srcset|action))$/i;
const mayMatter = /(?:id|name|style|content|data|poster|background|href|src|srcset|action)\s*=/i;
/** An address of `srcset`. It may hold commas, but does not end in one. */
const candidates = /[\s,]*(\S*[^\s,])(?:,|[^,]*)/dg;
const refresh = /^\s*[\d.]+\s*[;,\s]\s*(?:url\s*=\s*)?(?:"([^"]*)|'([^']*)|(.+))/dis;
const scriptTypes = /^(?:|module|(?:text|application)\/(?:java|ecma)script)$/i;

/** The `=` decides whether a name without its semicolon is an entity, as in `?a=1&copy=2`. */
export const readEntities = (piece: Piece): Piece => unescape(piece, /&#?\w+[;=]?/g, decodeHTMLAttribute);

type Attributes = ReadonlyMap<string, { readonly value: Piece; readonly syntax: LinkSyntax }>;

function readAttributes(page: Piece, tag: Tag): Attributes {
  const attributes = new Map<string, { value: Piece; syntax: LinkSyntax }>();
  // Of two attributes with one name, the first counts.
  for (const { name, value } of attributesOf(page.text, tag).reverse()) {
    if (!value || !attributesOfInterest.test(name)) continue;
    const syntax = { kind: 'url', delimiters: value.quote || `"'=\` `, hasEntities: true } as const;
    attributes.set(name.toLowerCase(), { value: readEntities(slice(page, value.from, value.to)), syntax });
  }
  return attributes;
}

function readTag(element: string, attributes: Attributes, findings: Findings): void {
  for (const [name, { value, syntax }] of attributes) {
    if (name === 'id' || (name === 'name' && element === 'a')) {
      if (!findings.anchors.has(value.text)) findings.anchors.set(value.text, value.offsetAt(0));
      findings.hasCode ||= /<[?%]|\{/.test(value.text);
    } else if (name === 'href' && element === 'base') {
      if (value.text.trim()) findings.base ??= linkOf(value, { ...syntax, kind: 'base' }) ?? 'remote';
    } else if (urlAttributes.test(name) || (name === 'data' && element === 'object')) {
      addLink(findings, value, syntax);
    } else if (name === 'style') {
      readCss(value, findings, syntax);
    } else if ((name === 'srcset' || name === 'imagesrcset') && !/<[?%]|\{/.test(value.text)) {
      for (const { indices } of value.text.matchAll(candidates))
        addLink(findings, slice(value, ...indices![1]!), { ...syntax, delimiters: `${syntax.delimiters}, ` });
    } else if (name === 'content' && attributes.get('http-equiv')?.value.text.toLowerCase() === 'refresh') {
      const place = refresh.exec(value.text)?.indices!.findLast(Boolean);
      if (place) addLink(findings, slice(value, ...place), { ...syntax, delimiters: `${syntax.delimiters}"'` });
    }
  }
}

/** Gives the page's scripts, which another reader has to look into. */
export function readHtml(page: Piece, findings: Findings): Piece[] {
  const scripts: Piece[] = [];
  scanMarkup(page.text, {
    tag(tag) {
      // Most tags have no attribute but a class, and a look at their text is faster than reading it.
      if (tag.kind !== 'end' && mayMatter.test(page.text.slice(tag.from, tag.to)))
        readTag(tag.name.toLowerCase(), readAttributes(page, tag), findings);
    },
    rawText(from, to, tag) {
      const element = tag.name.toLowerCase();
      if (element === 'style') readCss(slice(page, from, to), findings);
      if (element === 'script' && scriptTypes.test(readAttributes(page, tag).get('type')?.value.text ?? ''))
        scripts.push(slice(page, from, to));
    },
    code: () => void (findings.hasCode = true),
  });
  return scripts;
}
