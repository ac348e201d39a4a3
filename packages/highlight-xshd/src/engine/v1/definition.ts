import { childElements, textOf, type XmlElement } from '@shoal/xml';
import { propertiesOf } from '../engine.js';
import type { Library, Schema } from '../library.js';

/** The `RuleSet` elements of one name, the inherited ones first. */
export type SetElements = readonly XmlElement[];

/** A definition with all that it extends laid under it. The main set has the name `undefined`. */
export interface Definition {
  readonly environment: ReadonlyMap<string, XmlElement>;
  readonly properties: ReadonlyMap<string, string>;
  readonly digits: XmlElement | undefined;
  readonly sets: ReadonlyMap<string | undefined, SetElements>;
}

const style = 'color bgcolor bold italic';
const environmentEntries =
  'Default Selection VRuler InvalidLines CaretMarker CaretLine LineNumbers FoldLine FoldMarker SelectedFoldLine EOLMarkers SpaceMarkers TabMarkers';

const schema: Schema = {
  SyntaxDefinition: 'name! extensions extends > Environment Properties Digits RuleSets',
  Environment: `> Custom ${environmentEntries}`,
  ...Object.fromEntries(environmentEntries.split(' ').map((name) => [name, style])),
  Custom: `name! ${style}`,
  Properties: '> Property',
  Property: 'name! value!',
  Digits: `name ${style}`,
  RuleSets: '> RuleSet',
  RuleSet:
    'name reference ignorecase escapecharacter noescapesequences > Delimiters Span MarkPrevious MarkFollowing KeyWords',
  Delimiters: '',
  Span: `name rule stopateol escapecharacter noescapesequences ${style} > Begin End`,
  Begin: `singleword startofline ${style}`,
  End: `singleword ${style}`,
  MarkPrevious: `markmarker ${style}`,
  MarkFollowing: `markmarker ${style}`,
  KeyWords: `name ${style} > Key`,
  Key: 'word!',
};

const maxChain = 32;

/** The definition, then the one that it extends, and so on. */
function chainOf(root: XmlElement, library: Library): XmlElement[] {
  const chain = [root];
  for (let link = root, name; (name = link.attributes.extends) !== undefined;) {
    const base = library.find(name);
    if (!base) library.error(link, `there is no definition named "${name}" to extend`);
    else if (chain.includes(base)) library.error(link, `"${name}" extends itself`);
    else if (chain.length === maxChain) library.error(link, `more than ${maxChain} definitions extend each other`);
    else chain.push(base);
    if (chain.at(-1) === link) break;
    link = base!;
  }
  return chain;
}

export function readDefinition(root: XmlElement, library: Library): Definition {
  const layers = chainOf(root, library).reverse();
  const all = (name: string): XmlElement[] => layers.flatMap((layer) => childElements(layer, name));
  for (const layer of layers) library.validate(layer, schema);

  const sets = new Map<string | undefined, XmlElement[]>();
  for (const set of all('RuleSets').flatMap((parent) => childElements(parent, 'RuleSet'))) {
    const { name } = set.attributes;
    if (!sets.get(name)?.push(set)) sets.set(name, [set]);
  }
  if (!sets.has(undefined)) library.error(root, 'the main <RuleSet>, the one without a name, is missing');

  return {
    environment: new Map(
      all('Environment').flatMap((parent) => childElements(parent).map((entry) => [entry.name, entry])),
    ),
    properties: new Map(all('Properties').flatMap(propertiesOf)),
    digits: all('Digits').at(-1),
    sets,
  };
}

export const childrenOf = (elements: SetElements, name: string): XmlElement[] =>
  elements.flatMap((element) => childElements(element, name));

export const delimitersOf = (elements: SetElements): string => childrenOf(elements, 'Delimiters').map(textOf).join('');
