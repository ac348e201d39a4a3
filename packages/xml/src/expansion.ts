import type { EntityDeclaration } from './doctype.js';
import type { XmlSource } from './nodes.js';

export const maxDepth = 256;
const maxEntityDepth = 16;
const maxExpansion = 16_000_000;
/** What a reference counts for beyond its text, so that swarms of tiny entities are refused as quickly. */
const referenceCost = 200;

/** A text to parse, and the place to blame if it is not a file of its own. */
export interface Piece {
  readonly text: string;
  readonly source: XmlSource;
  readonly declaredAt?: number;
}

/** Hands an entity's text to `read`, or fails if the entity loops or the document has expanded too far. */
export type Expand = <Result>(name: string, fail: (message: string) => never, read: (piece: Piece) => Result) => Result;

export function entityExpander(
  document: XmlSource,
  entities: ReadonlyMap<string, EntityDeclaration>,
  include: ((systemId: string) => XmlSource | undefined) | undefined,
): Expand {
  const expanding: string[] = [];
  let expansion = 0;
  return (name, fail, read) => {
    if (expanding.includes(name)) fail(`the entity "${name}" refers to itself`);
    if (expanding.length >= maxEntityDepth) fail(`entities are nested more than ${maxEntityDepth} deep`);
    const { value, external, at } = entities.get(name) ?? fail(`the entity "${name}" is not declared`);
    const file = external
      ? (include?.(value) ?? fail(`the entity "${name}" names "${value}", which cannot be included`))
      : undefined;
    const piece: Piece = file ? { text: file.text, source: file } : { text: value, source: document, declaredAt: at };
    expansion += piece.text.length + referenceCost;
    if (expansion > maxExpansion) fail(`entities expand to more than ${maxExpansion} characters`);
    expanding.push(name);
    try {
      return read(piece);
    } finally {
      expanding.pop();
    }
  };
}
