import { childElements, textOf, type XmlElement } from '@shoal/xml';
import type { ReferenceEntry, ReferenceParameter } from './model.js';

/** The trimmed text of an element's first child of a name. */
export function childText(parent: XmlElement, name: string): string | undefined {
  const [child] = childElements(parent, name);
  return (child && textOf(child).trim()) || undefined;
}

/** The items of a comma-separated list. */
export function valuesOf(list: string | undefined): string[] | undefined {
  return list && list.trim() !== ''
    ? [...new Set(list.split(',').map((value) => value.trim()))].filter(Boolean)
    : undefined;
}

export const isSet = (flag: string | undefined): boolean => /^[1y]/i.test(flag ?? '');

function parameterOf(element: XmlElement): ReferenceParameter {
  const { name = '', title, type, required, default: initial } = element.attributes;
  const text = element.children.filter((child) => typeof child === 'string').join('');
  return {
    name,
    title: title || undefined,
    type: type || undefined,
    required: isSet(required),
    default: initial || undefined,
    values: valuesOf(childText(element, 'vallist')),
    description: text.trim() || undefined,
  };
}

/** Reads a `tag`, `function` or `class` of Bluefish 1.0. */
export function funcrefEntry(element: XmlElement): ReferenceEntry {
  const [returned] = childElements(element, 'return');
  const notes = childElements(element, 'info').map((info) => ({
    title: info.attributes.title,
    text: textOf(info).trim(),
  }));
  return {
    kind: element.name === 'tag' || element.name === 'function' ? element.name : 'other',
    name: element.attributes.name?.trim() ?? '',
    description: childText(element, 'description') ?? childText(element, 'tip'),
    parameters: childElements(element, element.name === 'tag' ? 'attribute' : 'param').map(parameterOf),
    returns: returned && { type: returned.attributes.type, description: childText(element, 'return') },
    notes: notes.filter(({ text }) => text !== ''),
    // The CSS library calls its properties tags, so a missing text is no reason to write angle brackets.
    insert: childText(element, 'insert') ?? (element.name === 'tag' ? element.attributes.name : undefined),
    template: childText(element, 'dialog'),
    dialogTitle: childElements(element, 'dialog')[0]?.attributes.title,
  };
}
