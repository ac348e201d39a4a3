import { tags, type Tag } from '@lezer/highlight';
import { styleTag } from '@shoal/highlight';

/**
 * The scopes that take each style, of which the longest that fits a scope counts. A colour theme gives a style the look
 * of the first of them that it has one for.
 */
export const scopesOfStyles: Readonly<Record<string, string>> = {
  preprocessor:
    'keyword.control.directive meta.preprocessor meta.tag.metadata.doctype punctuation.decorator ' +
    'entity.name.function.decorator storage.type.annotation punctuation.section.embedded ' +
    'punctuation.definition.template-expression punctuation.definition.interpolation punctuation.definition.directive',
  comment: 'comment.line comment markup.quote',
  string: 'string.quoted.double string markup.inserted markup.inline.raw markup.raw',
  'string-no-spell-check':
    'string.quoted.double.html string.quoted.single.html string.unquoted.html string.other.link markup.underline.link',
  'special-string': 'constant.character.escape constant.character constant.other.placeholder',
  'special-string2': 'string.regexp',
  'special-string3': 'string.quoted.docstring',
  type: 'entity.name.type entity.name.class entity.other.inherited-class support.class support.type',
  'special-type': 'entity.name.namespace entity.name.type.module entity.name.module support.type.primitive',
  function: 'entity.name.function entity.name.command variable.function',
  'special-function': 'support.function',
  keyword:
    'keyword.control keyword storage.type storage keyword.operator.new keyword.operator.expression keyword.operator.word',
  'special-keyword': 'storage.modifier variable.language markup.heading entity.name.section',
  value: 'constant.numeric constant.language constant support.constant keyword.other.unit',
  'special-value': 'variable.other.constant variable.other.enummember entity.name.label entity.name markup.changed',
  variable: 'variable.other variable.parameter variable support.variable variable.other.readwrite.instance',
  operator: 'keyword.operator',
  tag: 'entity.name.tag punctuation.definition.tag',
  'special-tag': 'support.class.component',
  'special-tag2': 'entity.name.tag.css',
  'special-tag3': 'entity.name.tag.custom entity.name.tag.namespace',
  attribute: 'entity.other.attribute-name support.type.property-name meta.object-literal.key variable.other.property',
  'special-attribute': 'entity.other.attribute-name.id entity.other.attribute-name.pseudo-class',
  brackets: 'meta.brace punctuation.bracket punctuation.section.block punctuation.definition.block',
  warning: 'invalid.illegal invalid markup.deleted',
  'special-warning': 'invalid.deprecated',
};

/** Code inside a string does not look like a string, and an ordinary name is plain, as it is in Shoal's other languages. */
const plainScopes = [
  'source',
  'meta.embedded',
  'meta.template.expression',
  'meta.interpolation',
  'variable.other.readwrite',
  'variable.other.object',
];

const tagsByScope = new Map<string, readonly Tag[]>([
  ...Object.entries(scopesOfStyles).flatMap(([style, scopes]) =>
    scopes.split(' ').map((scope) => [scope, [styleTag(style)]] as const),
  ),
  ['markup.bold', [tags.strong]],
  ['markup.italic', [tags.emphasis]],
  ['markup.strikethrough', [tags.strikethrough]],
  ...plainScopes.map((scope) => [scope, []] as const),
]);

/** The tags of a scope, or `undefined` if it keeps those of the scope around it. */
export function tagsOfScope(scope: string): readonly Tag[] | undefined {
  for (let end = scope.length; end > 0; end = scope.lastIndexOf('.', end - 1)) {
    const found = tagsByScope.get(scope.slice(0, end));
    if (found) return found;
  }
  return undefined;
}
