import { SourceError } from '@shoal/text';
import { placeOf, skimXml, type XmlElement, type XmlSource } from '@shoal/xml';

/** What a definition says before its patterns. */
export interface Header {
  readonly name: string;
  readonly mimeTypes: readonly string[];
  readonly options: ReadonlyMap<string, boolean>;
  /** The attributes of each `<option>`. */
  readonly optionLines: readonly XmlElement['attributes'][];
  /** The style of each declared highlight. Of two lines with one name, the first counts. */
  readonly styles: ReadonlyMap<string, string>;
}

export function failAt(element: XmlElement, message: string): never {
  throw new SourceError(element.source.path, placeOf(element), message);
}

/** The child elements, seen through the wrappers of included files. */
export function partsOf(parent: XmlElement, name?: string, parts: XmlElement[] = []): XmlElement[] {
  for (const child of parent.children) {
    if (typeof child === 'string') continue;
    if (child.name === 'bfinc') partsOf(child, name, parts);
    else if (!name || child.name === name) parts.push(child);
  }
  return parts;
}

export function headerOf(root: XmlElement): Header {
  if (root.name !== 'bflang') failAt(root, `a definition begins with <bflang>, not <${root.name}>`);
  const lines = (name: string) =>
    partsOf(root, 'header').flatMap((header) => partsOf(header, name).map(({ attributes }) => attributes));
  const optionLines = lines('option');
  let styles: Header['styles'] | undefined;
  return {
    name: root.attributes.name || failAt(root, '<bflang> needs a name'),
    mimeTypes: lines('mime').flatMap(({ type }) => type ?? []),
    options: new Map(
      optionLines.flatMap(({ name, default: value }) => (name ? [[name, value?.startsWith('1') ?? false]] : [])),
    ),
    optionLines,
    // Most headers are read only to list their languages.
    get styles() {
      return (styles ??= new Map(
        lines('highlight')
          .reverse()
          .flatMap(({ name, style }) => (name && style ? [[name, style]] : [])),
      ));
    },
  };
}

/** Of the options that have one, by name. */
export const descriptionsOf = ({ optionLines }: Header): [string, string][] =>
  optionLines.flatMap(({ name, description }) => (name && description ? [[name, description]] : []));

/** Reads the header from the beginning of a file, leaving includes out. Gives `undefined` if it does not end there. */
export function readHeader({ path, text }: XmlSource, isWhole: boolean): Header | undefined {
  const parse = (xml: string): Header =>
    headerOf(skimXml({ path, text: xml }, { include: (id) => ({ path: id, text: '' }) }));
  if (isWhole && !text.includes('</header')) return parse(text);
  for (const match of text.matchAll(/<!--[^]*?(?:-->|$)|(<\/header\s*>)/g))
    if (match[1]) return parse(`${text.slice(0, match.index)}</header></bflang>`);
  return isWhole ? parse(text) : undefined;
}
