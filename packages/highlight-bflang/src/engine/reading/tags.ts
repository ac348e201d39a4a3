import type { XmlElement } from '@shoal/xml';
import { partsOf } from './header.js';
import type { Context, Group, Pattern, PatternTraits } from './model.js';
import type { Options } from './options.js';

/** What spelling out a tag needs from the reader of the definition. */
export interface Reader {
  readonly options: Options;
  readonly contextsById: Map<string, Context>;
  readonly patternsById: Map<string, Pattern>;
  readonly attributes: Map<string, Pattern> | undefined;
  addPattern(context: Context, element: XmlElement, source: string, traits: PatternTraits): Pattern;
  newContext(symbols: string, highlight?: string, id?: string): Context;
  innerContext(element: XmlElement): Context | undefined;
}

const attributeSymbols = `>"=' <\t\n\r`;
const valueSymbols = `>"=' \t\n\r`;
const quotes = { d: '"', s: "'" };

const listOf = (text: string | undefined): string[] => text?.split(',').filter(Boolean) ?? [];

function addQuotes(reader: Reader, element: XmlElement, context: Context): void {
  const highlight = 'attribute-string';
  for (const [letter, quote] of Object.entries(quotes)) {
    const id = `__internal__.e.tag.attribute.string.${letter}`;
    const known = reader.patternsById.get(id);
    if (known) {
      context.patterns.push(known);
      continue;
    }
    const startsBlock = reader.options.isOn('attribute_string_is_block');
    const opening = reader.addPattern(context, element, quote, { highlight, startsBlock });
    reader.patternsById.set(id, opening);
    opening.enters = reader.contextsById.get(`${id}.context`);
    if (opening.enters) continue;
    opening.enters = reader.newContext(quote, highlight, `${id}.context`);
    const endsBlock = startsBlock ? opening : undefined;
    reader.addPattern(opening.enters, element, quote, { highlight, leaves: 1, endsBlock });
  }
}

function valueContext(reader: Reader, element: XmlElement, values: readonly string[]): Context {
  const context = reader.newContext(valueSymbols);
  const traits = { highlight: 'string', leaves: 1, ignoreCase: true };
  for (const value of values) {
    for (const quote of ['', "'", '"'])
      reader.addPattern(context, element, quote + value + quote, { ...traits, role: 'value' });
  }
  reader.addPattern(context, element, `("[^"]*"|'[^']*')`, { ...traits, isRegex: true });
  return context;
}

function readAttribute(reader: Reader, element: XmlElement, context: Context, inherited: PatternTraits): void {
  const text = (name: string): string | undefined => reader.options.text(element, name);
  const name = text('name');
  const known =
    reader.patternsById.get(text('idref') ?? '') ?? (text('id') ? undefined : reader.attributes?.get(name ?? ''));
  if (known) return void context.patterns.push(known);
  if (!name) return;
  const values = listOf(text('values'));
  const traits = { ...inherited, highlight: text('highlight') ?? inherited.highlight };
  const pattern =
    values.length > 0
      ? reader.addPattern(context, element, `${name}[ \t\n\r]*=[ \t\n\r]*`, {
          ...traits,
          isRegex: true,
          enters: valueContext(reader, element, values),
        })
      : reader.addPattern(context, element, name, traits);
  if (text('id')) reader.patternsById.set(text('id')!, pattern);
  // One with an id is never replaced by an earlier one, but stands for the later ones.
  reader.attributes?.set(name, pattern);
}

/** Fills the attribute context of the tag that `start` opens. */
function addAttributes(reader: Reader, start: Pattern, context: Context): void {
  const { options } = reader;
  const { element, highlight } = start;
  // To its attributes, a tag is one more group.
  const group: Group = { element, outer: start.group, highlight, ignoreCase: true, isRegex: false };
  const traits: PatternTraits = {
    role: 'attribute',
    group,
    highlight: options.inherited(group, 'attribhighlight'),
    ignoreCase: true,
  };
  for (const attribute of listOf(options.text(element, 'attributes'))) {
    const known = reader.attributes?.get(attribute);
    if (known) {
      context.patterns.push(known);
      continue;
    }
    const [name, contextId] = attribute.split('=');
    const pattern =
      contextId === undefined
        ? reader.addPattern(context, element, attribute, traits)
        : reader.addPattern(context, element, `${name}[ \t]*=`, {
            ...traits,
            isRegex: true,
            enters: reader.contextsById.get(contextId),
          });
    reader.attributes?.set(attribute, pattern);
  }
  addQuotes(reader, element, context);
  if (!options.flag(element, 'sgml_shorttag'))
    reader.addPattern(context, element, '/>', { highlight, leaves: 1, endsBlock: 'innermost' });
  reader.addPattern(context, element, '>', { role: 'tag-end', highlight, leaves: 1 });
  for (const child of partsOf(element, 'attribute')) {
    if (options.keeps(child)) readAttribute(reader, child, context, traits);
  }
}

/** Spells out the shorthand `<tag>` as patterns and contexts. */
export function readTag(reader: Reader, element: XmlElement, context: Context, group: Group | undefined): void {
  const { options } = reader;
  const text = (name: string): string | undefined => options.text(element, name);
  // A tag that is used again does not bring its closing tag along.
  const known = reader.patternsById.get(text('idref') ?? '');
  if (known) return void context.patterns.push(known);
  const name = text('name');
  if (!name) return;

  const traits = {
    group,
    highlight: text('highlight') ?? group?.highlight,
    ignoreCase: options.flag(element, 'case_insens'),
  };
  const start = reader.addPattern(context, element, `<${name}`, { ...traits, role: 'tag', startsBlock: true });
  reader.patternsById.set(text('id') ?? start.source, start);

  const shared = reader.contextsById.get(text('attributes_idref') ?? '');
  start.enters = shared ?? reader.newContext(attributeSymbols, undefined, text('attributes_id'));
  if (!shared) addAttributes(reader, start, start.enters);
  const body = reader.innerContext(element);
  // As in Bluefish, a shared `>` then enters this body for every tag that shares it.
  const end = body && start.enters.patterns.find(({ role }) => role === 'tag-end');
  if (end) Object.assign(end, { enters: body, leaves: 0 });

  if (options.flag(element, 'no_close')) return;
  reader.addPattern(body ?? context, element, `</${name}>`, {
    ...traits,
    role: 'closing-tag',
    endsBlock: start,
    leaves: body ? 2 : 0,
  });
}
