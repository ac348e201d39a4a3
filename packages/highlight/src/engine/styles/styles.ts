import { Tag, tags } from '@lezer/highlight';

/**
 * Bluefish's styles, in rising order of precedence. Each derives from its first standard tag, so that any CodeMirror
 * theme colours it. A standard tag gets the look of the first style that lists it.
 */
const standardTags: Readonly<Record<string, readonly Tag[]>> = {
  preprocessor: [tags.meta, tags.processingInstruction, tags.macroName, tags.annotation],
  comment: [tags.comment, tags.quote],
  string: [tags.string, tags.attributeValue, tags.inserted, tags.monospace],
  'string-no-spell-check': [tags.url, tags.link],
  'special-string': [tags.special(tags.string), tags.escape, tags.character],
  'special-string2': [tags.regexp],
  'special-string3': [tags.docString],
  type: [tags.typeName, tags.className],
  'special-type': [tags.namespace, tags.standard(tags.typeName)],
  function: [
    tags.function(tags.variableName),
    tags.function(tags.propertyName),
    tags.function(tags.definition(tags.variableName)),
  ],
  'special-function': [tags.standard(tags.variableName)],
  keyword: [tags.keyword],
  'special-keyword': [tags.modifier, tags.self, tags.heading],
  value: [tags.literal, tags.atom, tags.unit, tags.null],
  'special-value': [tags.constant(tags.variableName), tags.labelName, tags.changed],
  variable: [tags.special(tags.variableName), tags.definition(tags.variableName)],
  operator: [tags.operator],
  tag: [tags.tagName, tags.angleBracket],
  'special-tag': [tags.special(tags.tagName)],
  'special-tag2': [tags.standard(tags.tagName)],
  'special-tag3': [tags.local(tags.tagName)],
  attribute: [tags.attributeName, tags.propertyName],
  'special-attribute': [tags.special(tags.attributeName)],
  brackets: [tags.bracket],
  warning: [tags.invalid, tags.deleted],
  'special-warning': [tags.special(tags.invalid)],
};

/** The names of the 26 styles. Where two lie on one character, the later one's colour shows. */
export const styleNames: readonly string[] = Object.keys(standardTags);

const ownTags = new Map<string, Tag>();
const namesByTag = new Map(styleNames.flatMap((name) => standardTags[name]!.map((tag) => [tag, name] as const)));

/** The highlighting tag of a style. A name outside {@link styleNames} gets a tag too, which has no look. */
export function styleTag(name: string): Tag {
  let tag = ownTags.get(name);
  if (!tag) {
    const parent = Object.hasOwn(standardTags, name) ? standardTags[name]![0] : undefined;
    // Lezer lets no tag derive from a modified one.
    tag = Tag.define(
      name,
      parent?.set.find((candidate) => !String(candidate).includes('(')),
    );
    ownTags.set(name, tag);
    namesByTag.set(tag, name);
  }
  return tag;
}

/** Every tag that has the look of a style. */
export const tagsOfStyle = (name: string): Tag[] => [
  styleTag(name),
  ...(Object.hasOwn(standardTags, name) ? standardTags[name]! : []),
];

export function styleOfTag(tag: Tag): string | undefined {
  const known = tag.set.find((candidate) => namesByTag.has(candidate));
  return known && namesByTag.get(known);
}
