/** An entity from the DOCTYPE: its replacement text, or the file that it names. */
export interface EntityDeclaration {
  readonly value: string;
  readonly external: boolean;
  /** The offset of the declaration in the document. */
  readonly at: number;
}

const literal = `"[^"]*"|'[^']*'`;
const declarationPattern = `<!ENTITY\\s+([^\\s%"']+)\\s+(SYSTEM\\s+|PUBLIC\\s+(?:${literal})\\s+)?(${literal})`;

/** XML replaces character references where an entity is declared, and all others where it is used. */
const withCharacters = (value: string): string =>
  value.replace(/&#(\d+|x[\da-fA-F]+);/g, (reference, digits: string) => {
    const code = Number(`0${digits}`);
    return code > 0 && code < 0x110000 ? String.fromCodePoint(code) : reference;
  });

/** The general entities declared before the root element. The first declaration of a name counts. */
export function declaredEntities(text: string): Map<string, EntityDeclaration> {
  const entities = new Map<string, EntityDeclaration>();
  const token = new RegExp(`<!--[^]*?(?:-->|$)|${declarationPattern}|(<[^!?])`, 'g');
  for (const { 1: name, 2: externalId, 3: quoted, 4: root, index } of text.matchAll(token)) {
    if (root) break;
    if (name && !entities.has(name))
      entities.set(name, { value: withCharacters(quoted!.slice(1, -1)), external: !!externalId, at: index });
  }
  return entities;
}

/** The files that a document's `SYSTEM` entities name, with the offset of each declaration. Nothing is fetched. */
export function externalEntitiesOf(text: string): { readonly systemId: string; readonly at: number }[] {
  return [...declaredEntities(text).values()]
    .filter(({ external }) => external)
    .map(({ value, at }) => ({ systemId: value, at }));
}
