import type { XmlElement } from '@shoal/xml';
import { partsOf } from './header.js';
import type { Context, Pattern } from './model.js';
import type { Inherited, Reader } from './reader.js';

/** The patterns that a `<tag>` puts in the context that holds it. */
export type Tag = Pattern[];

const attributeSymbols = `>"=' <\t\n\r`;
const valueSymbols = `>"=' \t\n\r`;
const quotes = { d: '"', s: "'" };

const listOf = (text: string | undefined): string[] => text?.split(',').filter(Boolean) ?? [];

function addQuotes(reader: Reader, element: XmlElement, context: Context): void {
  const highlight = 'attribute-string';
  for (const [letter, quote] of Object.entries(quotes)) {
    const id = `__internal__.e.tag.attribute.string.${letter}`;
    const known = reader.patterns.get(id);
    if (known) {
      context.patterns.push(known);
      continue;
    }
    const startsBlock = reader.options.isOn('attribute_string_is_block');
    const opening = reader.addPattern(context, element, quote, { highlight, startsBlock });
    reader.patterns.set(id, opening);
    opening.enters = reader.contexts.get(`${id}.context`);
    if (opening.enters) continue;
    opening.enters = reader.newContext(quote, highlight, `${id}.context`);
    reader.addPattern(opening.enters, element, quote, {
      highlight,
      leaves: 1,
      endsBlock: startsBlock ? opening : undefined,
    });
  }
}

function valueContext(reader: Reader, element: XmlElement, values: readonly string[]): Context {
  const context = reader.newContext(valueSymbols);
  const traits = { highlight: 'string', leaves: 1, ignoreCase: true };
  for (const value of values) {
    for (const quote of ['', "'", '"']) reader.addPattern(context, element, quote + value + quote, traits);
  }
  reader.addPattern(context, element, `("[^"]*"|'[^']*')`, { ...traits, isRegex: true });
  return context;
}

function readAttribute(
  reader: Reader,
  element: XmlElement,
  context: Context,
  inheritedHighlight: string | undefined,
): void {
  const text = (name: string): string | undefined => reader.options.text(element, name);
  const name = text('name');
  const known =
    reader.patterns.get(text('idref') ?? '') ?? (text('id') ? undefined : reader.attributes?.get(name ?? ''));
  if (known) return void context.patterns.push(known);
  if (!name) return;
  const values = listOf(text('values'));
  const traits = { highlight: text('highlight') ?? inheritedHighlight, ignoreCase: true };
  const pattern =
    values.length > 0
      ? reader.addPattern(context, element, `${name}[ \t\n\r]*=[ \t\n\r]*`, {
          ...traits,
          isRegex: true,
          enters: valueContext(reader, element, values),
        })
      : reader.addPattern(context, element, name, traits);
  if (text('id')) reader.patterns.set(text('id')!, pattern);
  else reader.attributes?.set(name, pattern);
}

/** Fills a tag's attribute context, and gives the pattern of its `>`, for which `hasBody` decides whether it leaves. */
function addAttributes(
  reader: Reader,
  element: XmlElement,
  context: Context,
  inherited: Inherited,
  hasBody: boolean,
): Pattern {
  const { options } = reader;
  const highlight = options.text(element, 'highlight') ?? inherited.highlight;
  const attributeHighlight = options.text(element, 'attribhighlight') ?? inherited.attributeHighlight;
  for (const attribute of listOf(options.text(element, 'attributes'))) {
    const [name, contextId] = attribute.split('=');
    const traits = { highlight: attributeHighlight, ignoreCase: true };
    const known = reader.attributes?.get(attribute);
    if (known) {
      context.patterns.push(known);
      continue;
    }
    const pattern =
      contextId === undefined
        ? reader.addPattern(context, element, attribute, traits)
        : reader.addPattern(context, element, `${name}[ \t]*=`, {
            ...traits,
            isRegex: true,
            enters: reader.contexts.get(contextId),
          });
    reader.attributes?.set(attribute, pattern);
  }
  addQuotes(reader, element, context);
  if (!options.flag(element, 'sgml_shorttag'))
    reader.addPattern(context, element, '/>', { highlight, leaves: 1, endsBlock: 'innermost' });
  const end = reader.addPattern(context, element, '>', { highlight, leaves: hasBody ? 0 : 1 });
  for (const child of partsOf(element, 'attribute')) {
    if (options.keeps(child)) readAttribute(reader, child, context, attributeHighlight);
  }
  return end;
}

/** Spells out the shorthand `<tag>` as patterns and contexts. */
export function readTag(reader: Reader, element: XmlElement, context: Context, inherited: Inherited): void {
  const { options } = reader;
  const text = (name: string): string | undefined => options.text(element, name);
  const known = reader.tags.get(text('idref') ?? '');
  if (known) return void context.patterns.push(...known);
  const name = text('name');
  if (!name) return;

  const traits = {
    highlight: text('highlight') ?? inherited.highlight,
    ignoreCase: options.flag(element, 'case_insens'),
  };
  const start = reader.addPattern(context, element, `<${name}`, { ...traits, startsBlock: true });
  const tag = [start];
  reader.tags.set(text('id') ?? start.source, tag);
  reader.patterns.set(text('id') ?? start.source, start);

  const hasBody = partsOf(element, 'context').length > 0;
  const shared = reader.contexts.get(text('attributes_idref') ?? '');
  start.enters = shared ?? reader.newContext(attributeSymbols, undefined, text('attributes_id'));
  const end = shared ? undefined : addAttributes(reader, element, start.enters, inherited, hasBody);
  const body = reader.innerContext(element);
  if (end) end.enters = body;

  if (options.flag(element, 'no_close')) return;
  const closing = reader.addPattern(body ?? context, element, `</${name}>`, {
    ...traits,
    endsBlock: start,
    leaves: body ? 2 : 0,
  });
  if (!body) tag.push(closing);
}
