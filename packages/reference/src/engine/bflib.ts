import { childElements, textOf, type XmlElement } from '@shoal/xml';
import { childText, isSet, valuesOf } from './funcref.js';
import type { ReferenceEntry, ReferenceNote, ReferenceParameter } from './model.js';

const kinds = new Map<string | undefined, ReferenceEntry['kind']>([
  ['tag', 'tag'],
  ['function', 'function'],
  ['css_property', 'property'],
]);
const emptyTags = /^(area|base|basefont|br|col|embed|frame|hr|img|input|isindex|link|meta|param|source|track|wbr)$/;

export const notesOf = (parent: XmlElement): ReferenceNote[] =>
  childElements(parent, 'note')
    .map((note) => ({ title: note.attributes.title, text: textOf(note).trim() }))
    .filter(({ text }) => text !== '');

function parameterOf(property: XmlElement): ReferenceParameter {
  const { name = '', title, type, required, default: initial } = property.attributes;
  const values = valuesOf(childText(property, 'values'));
  const description = childText(property, 'description');
  return { name, title, type, required: isSet(required), default: initial, values, description };
}

/** Makes a reader for the `element`s of a Bluefish 2 library, which may refer to the `def`s below its root. */
export function bflibReader(root: XmlElement): (element: XmlElement) => ReferenceEntry {
  const definitions = new Map(
    childElements(root, 'def').map((def) => [`${def.attributes.deftype} ${def.attributes.id}`, def]),
  );

  /** Lists are followed one level deep, so that none can include itself. */
  const propertiesIn = (parent: XmlElement): XmlElement[] =>
    childElements(parent).flatMap((child) => {
      const { ref } = child.attributes;
      const target = ref === undefined ? child : definitions.get(`${child.name} ${ref}`);
      if (!target) return [];
      if (child.name === 'proplist') return parent.name === 'properties' ? propertiesIn(target) : [];
      return child.name === 'property' ? [target, ...childElements(target, 'property')] : [];
    });

  return (element) => {
    const name = element.attributes.name?.trim() ?? '';
    const kind = kinds.get(element.attributes.kind) ?? 'other';
    const properties = childElements(element, 'properties').flatMap(propertiesIn);
    const ofKind = (pattern: RegExp): XmlElement[] =>
      properties.filter(({ attributes }) => pattern.test(attributes.kind ?? 'parameter'));
    const [returned] = ofKind(/^return$/);
    const remarks = ofKind(/^(example|link)$/).map((property) => {
      const { title, name: label, kind: sort } = property.attributes;
      return {
        title: title ?? label ?? (sort === 'link' ? 'Link' : 'Example'),
        text: childText(property, 'description') ?? '',
      };
    });
    return {
      kind,
      name,
      description: childText(element, 'description') ?? childText(element, 'definition'),
      parameters: ofKind(/^(attribute|parameter)$/).map(parameterOf),
      returns: returned && { type: returned.attributes.type, description: childText(returned, 'description') },
      notes: [...notesOf(element), ...remarks.filter(({ text }) => text !== '')],
      empty: kind === 'tag' && emptyTags.test(name),
    };
  };
}
