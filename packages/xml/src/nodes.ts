import { placeAt, type Place } from '@shoal/text';

/** A text, and the path that messages call it by. */
export interface XmlSource {
  readonly path: string;
  readonly text: string;
}

/** An element, and where it was written. */
export interface XmlElement {
  /** As written, with any prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlNode[];
  /** The file that holds it: the document itself, or an external entity. */
  readonly source: XmlSource;
  /** The offset of its `<`. */
  readonly from: number;
  /** The offset after its last `>`. */
  readonly to: number;
}

/** An element, or a run of text. */
export type XmlNode = XmlElement | string;

/** The children that are elements, or only those of one name. */
export function childElements(parent: XmlElement, name?: string): XmlElement[] {
  return parent.children.filter(
    (child): child is XmlElement => typeof child !== 'string' && (name === undefined || child.name === name),
  );
}

/** All the text inside a node. */
export function textOf(node: XmlNode): string {
  return typeof node === 'string' ? node : node.children.map(textOf).join('');
}

/** The file, line and column of an element's start tag. */
export function placeOf({ source, from }: XmlElement): Place & { readonly path: string } {
  return { path: source.path, ...placeAt(source.text, from) };
}
