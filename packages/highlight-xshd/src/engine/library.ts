import { definitionSource, type DefinitionSource, type FaultList, type FixedColour } from '@shoal/highlight/rules';
import { SourceError } from '@shoal/text';
import { childElements, parseXml, placeOf, type XmlElement } from '@shoal/xml';
import { readColour } from './colours.js';

/** For each element, its attributes and then, after a `>`, the elements that it may hold. */
export type Schema = Readonly<Record<string, string>>;

const version2Namespace = 'http://icsharpcode.net/sharpdevelop/syntaxdefinition/2008';

export const versionOf = (root: XmlElement): 1 | 2 => (root.attributes.xmlns === version2Namespace ? 2 : 1);

export function parseDefinition({ path, text }: DefinitionSource): XmlElement {
  const root = parseXml(definitionSource(path, text));
  if (root.name === 'SyntaxDefinition') return root;
  throw new SourceError(path, placeOf(root), `the root element must be <SyntaxDefinition>, not <${root.name}>`);
}

/** What reading any definition needs: the definitions that it may name, and a place for faults. */
export class Library {
  readonly #own: XmlElement;
  readonly #others: readonly DefinitionSource[];
  readonly #faults: FaultList;
  #roots: XmlElement[] | undefined;

  constructor(own: XmlElement, others: readonly DefinitionSource[], faults: FaultList) {
    this.#own = own;
    this.#others = others;
    this.#faults = faults;
  }

  /** The definition of that name in the same version of the format. Files that are not well-formed are passed over. */
  find(name: string): XmlElement | undefined {
    this.#roots ??= [this.#own, ...this.#others.flatMap(parseQuietly)];
    return this.#roots.find((root) => root.attributes.name === name && versionOf(root) === versionOf(this.#own));
  }

  error({ source, from }: XmlElement, message: string): undefined {
    return this.#faults.add('error', source, from, message);
  }

  warn({ source, from }: XmlElement, message: string): undefined {
    return this.#faults.add('warning', source, from, message);
  }

  /** Reports what the schema does not know. An attribute that ends in `!` is required. */
  validate(element: XmlElement, schema: Schema): void {
    const [attributes = [], children = []] = schema[element.name]!.split('>').map((names) => names.split(' '));
    for (const name of Object.keys(element.attributes)) {
      if (!attributes.includes(name) && !attributes.includes(`${name}!`) && !/^xmlns$|:/.test(name))
        this.warn(element, `<${element.name}> has no attribute "${name}"`);
    }
    for (const name of attributes.flatMap((marked) => (marked.endsWith('!') ? marked.slice(0, -1) : []))) {
      if (element.attributes[name] === undefined)
        this.error(element, `<${element.name}> needs the attribute "${name}"`);
    }
    for (const child of childElements(element)) {
      if (children.includes(child.name)) this.validate(child, schema);
      else this.error(child, `<${element.name}> cannot hold <${child.name}>`);
    }
  }

  boolean(element: XmlElement, name: string): boolean | undefined {
    const value = element.attributes[name]?.trim();
    if (value === undefined || /^(true|false|1|0)$/.test(value))
      return value === undefined ? value : /[t1]/.test(value);
    return this.error(element, `${name} must be "true" or "false", not "${value}"`);
  }

  colour(element: XmlElement, name: string): FixedColour | undefined {
    const value = element.attributes[name]?.trim();
    const colour = value ? readColour(value, versionOf(this.#own)) : null;
    if (colour !== undefined) return colour ?? undefined;
    return this.error(element, `"${value}" is not #RRGGBB, a .NET colour name such as DarkBlue, or SystemColors.NAME`);
  }
}

function parseQuietly(source: DefinitionSource): XmlElement[] {
  try {
    return [parseDefinition(source)];
  } catch (error) {
    if (error instanceof SourceError) return [];
    throw error;
  }
}
