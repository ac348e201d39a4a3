import { attributesOf, findCode, type Attribute, type Tag } from '@shoal/xml/markup';
import type { ProseRange } from './prose.js';

const proseAttribute =
  /^(alt|title|placeholder|label|summary|abbr|aria-(label|placeholder|valuetext|(role)?description))$/i;

/** Attributes that are prose only beside another attribute with one of certain values. */
const conditionalAttributes = [
  { element: 'meta', prose: 'content', other: /^(name|property)$/i, values: /^(\w+:)?(description|keywords|title)$/i },
  { element: 'input', prose: 'value', other: /^type$/i, values: /^(submit|reset|button)$/i },
];

/** Code cuts a value into pieces. */
function piecesOf(text: string, value: NonNullable<Attribute['value']>): ProseRange[] {
  const quote = value.quote || undefined;
  const pieces: ProseRange[] = [];
  let from = value.from;
  for (const code of findCode(text.slice(value.from, value.to))) {
    pieces.push({ from, to: value.from + code.from, quote });
    from = value.from + code.to;
  }
  return [...pieces, { from, to: value.to, quote }];
}

/** The prose in the attributes of a tag of `text`. */
export function attributeProse(text: string, tag: Tag): ProseRange[] {
  const attributes = attributesOf(text, tag);
  const conditional = conditionalAttributes.find(
    ({ element, other, values }) =>
      element === tag.name.toLowerCase() &&
      attributes.some(({ name, value }) => value && other.test(name) && values.test(text.slice(value.from, value.to))),
  );
  return attributes.flatMap(({ name, value }) =>
    value && (proseAttribute.test(name) || name.toLowerCase() === conditional?.prose) ? piecesOf(text, value) : [],
  );
}
