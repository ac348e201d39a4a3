import { placeAt, SourceError } from '@shoal/text';
import { SaxesParser } from 'saxes';
import { declaredEntities } from './doctype.js';
import { entityExpander, maxDepth, type Piece } from './expansion.js';
import type { XmlElement, XmlNode, XmlSource } from './nodes.js';

/** How to read a document. */
export interface XmlOptions {
  /** Gives the file that a `SYSTEM` entity names. Without it, such entities are refused. */
  readonly include?: (systemId: string) => XmlSource | undefined;
}

/** Brackets an entity's name in saxes's output. XML forbids this character, so no text can hold it. */
const marker = '\uffff';

type OpenElement = { -readonly [Key in keyof XmlElement]: XmlElement[Key] } & { children: XmlNode[] };

/** Blanks out the XML declaration: people put blank lines before it, and included files may have one. */
const withoutDeclaration = (text: string): string =>
  text.replace(/^\s*<\?xml\s[^>]*>/, (declaration) => declaration.replace(/\S/g, ' '));

/**
 * Parses a document to its root element, with entities expanded. Throws a `SourceError` if it is malformed, nests
 * deeper than 256 elements, or has entities that loop or expand to more than 16 million characters.
 */
export function parseXml(document: XmlSource, { include }: XmlOptions = {}): XmlElement {
  const entities = declaredEntities(document.text);
  const expandEntity = entityExpander(document, entities, include);
  const expand = (name: string, depth: number, fail: (message: string) => never): XmlNode[] =>
    expandEntity(name, fail, (piece) => (/[<&]/.test(piece.text) ? parse(piece, depth, true) : [piece.text]));

  function parse({ text, source, declaredAt }: Piece, outerDepth: number, fragment: boolean): XmlNode[] {
    const parser = new SaxesParser({ fragment, position: false });
    const top: XmlNode[] = [];
    const open: OpenElement[] = [];
    let siblings = top;

    function fail(message: string): never {
      throw new SourceError(source.path, placeAt(source.text, declaredAt ?? Math.max(0, parser.position - 1)), message);
    }

    const resolve = (raw: string): XmlNode[] =>
      raw
        .split(marker)
        .flatMap((part, index) => (index % 2 ? expand(part, outerDepth + open.length, fail) : part || []));

    const attributeText = (node: XmlNode): string =>
      typeof node === 'string' ? node : fail('an attribute refers to an entity that holds markup');

    for (const name of entities.keys()) parser.ENTITIES[name] ??= marker + name + marker;
    parser.on('error', ({ message }) => {
      // @shoal/text hands on an invalid byte as a lone surrogate.
      const isByte = /\p{Surrogate}$/u.test(text.slice(0, parser.position).slice(-2));
      fail(isByte ? "this byte is not valid in the file's encoding" : message.replace(/\.$/, ''));
    });
    parser.on('cdata', (data) => siblings.push(data));
    parser.on('text', (raw) => {
      if (entities.size === 0 || !raw.includes(marker)) siblings.push(raw);
      else for (const node of resolve(raw)) siblings.push(node);
    });
    parser.on('opentag', (tag) => {
      if (outerDepth + open.length >= maxDepth) fail(`elements are nested more than ${maxDepth} deep`);
      const attributes = tag.attributes as Record<string, string>;
      for (const name in entities.size > 0 ? attributes : undefined) {
        if (attributes[name]!.includes(marker))
          attributes[name] = resolve(attributes[name]!).map(attributeText).join('');
      }
      const from = declaredAt ?? text.lastIndexOf('<', parser.position - 1);
      const element: OpenElement = { name: tag.name, attributes, children: [], source, from, to: from };
      siblings.push(element);
      open.push(element);
      siblings = element.children;
    });
    parser.on('closetag', () => {
      open.pop()!.to = declaredAt ?? parser.position;
      siblings = open.at(-1)?.children ?? top;
    });
    parser.write(withoutDeclaration(text)).close();
    return top;
  }

  return parse({ text: document.text, source: document }, 0, false).find((node) => typeof node !== 'string')!;
}
