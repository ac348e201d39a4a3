import { skimXml, type XmlElement, type XmlSource } from '@shoal/xml';
import { Automaton } from '../compiling/automaton.js';
import type { Definition } from './definition.js';
import { failAt, headerOf, partsOf } from './header.js';
import type { Context, Group, Pattern, PatternTraits } from './model.js';
import { Options } from './options.js';
import { readTag } from './tags.js';

/** How to read a definition. */
export interface DefinitionOptions {
  /** What messages call the file. */
  readonly path?: string;
  /** The texts of the `.bfinc` files that it includes, by the names that it gives them. One with a `path` lies elsewhere. */
  readonly includes?: Readonly<Record<string, string | XmlSource>>;
  /** Values for the language's options, in place of its defaults. */
  readonly options?: Readonly<Record<string, boolean>>;
  /** Styles by highlight name, in place of the definition's. */
  readonly styles?: Readonly<Record<string, string>>;
}

/** Each character adds a row to a table at most. The longest real patterns, lists of words, have about 1,500. */
const longestPattern = 100_000;
/** The time to build a table can grow with the cube of a regex's length, so one that is longer than this is tried out. */
const surelyQuick = 1000;

/** Turns the elements under `<definition>` into contexts and patterns. An id is known from where it is defined onwards. */
export class Reader {
  readonly options: Options;
  readonly contexts: Context[] = [];
  readonly patterns: Pattern[] = [];
  readonly contextsById: Map<string, Context> = new Map();
  readonly patternsById: Map<string, Pattern> = new Map();
  /** The first attribute of each name, in a definition that asks for `auto_re_use_attributes`. */
  readonly attributes: Map<string, Pattern> | undefined;

  constructor(options: Options, reusesAttributes: boolean) {
    this.options = options;
    this.attributes = reusesAttributes ? new Map() : undefined;
  }

  addPattern(context: Context, element: XmlElement, source: string, traits: PatternTraits): Pattern {
    if (source.length > longestPattern) failAt(element, `a pattern can have at most ${longestPattern} characters`);
    // Every field is written out, so that the scanner meets one shape of object.
    const pattern: Pattern = {
      index: this.patterns.length,
      source,
      element,
      role: traits.role ?? 'punctuation',
      group: traits.group,
      isRegex: traits.isRegex ?? false,
      ignoreCase: traits.ignoreCase ?? false,
      highlight: traits.highlight || undefined,
      startsBlock: traits.startsBlock ?? false,
      blockHighlight: traits.blockHighlight || undefined,
      leaves: traits.leaves ?? 0,
      condition: traits.condition,
      endsBlock: traits.endsBlock,
      enters: traits.enters,
    };
    if (pattern.isRegex && source.length > surelyQuick && !Automaton.isQuickToAdd(pattern))
      failAt(element, 'this pattern has too many repetitions and choices; split it into several');
    this.patterns.push(pattern);
    context.patterns.push(pattern);
    return pattern;
  }

  newContext(symbols: string, highlight?: string, id?: string, element?: XmlElement): Context {
    const context = { symbols, highlight, patterns: [], element, id };
    this.contexts.push(context);
    if (id && !this.contextsById.has(id)) this.contextsById.set(id, context);
    return context;
  }

  /** The context inside an element or tag, if it has one. */
  innerContext(parent: XmlElement): Context | undefined {
    if (parent.children.length === 0) return undefined;
    let inner: Context | undefined;
    for (const element of partsOf(parent, 'context')) inner = this.#readContext(element);
    return inner;
  }

  #readContext(element: XmlElement): Context | undefined {
    const text = (name: string): string | undefined => this.options.text(element, name);
    const reference = text('idref');
    const known = reference ? this.contextsById.get(reference) : undefined;
    if (known || (reference && text('symbols') === undefined)) return known;
    const context = this.newContext(text('symbols') ?? '', text('highlight') || undefined, text('id'), element);
    this.#readItems(element, context, undefined);
    return context;
  }

  #readItems(parent: XmlElement, context: Context, group: Group | undefined): void {
    const { options } = this;
    for (const element of partsOf(parent)) {
      if (!options.keeps(element)) continue;
      if (element.name === 'element') this.#readElement(element, context, group);
      else if (element.name === 'tag') readTag(this, element, context, group);
      else if (element.name === 'context') this.#readContext(element);
      else if (element.name === 'group') {
        this.#readItems(element, context, {
          element,
          outer: group,
          highlight: options.text(element, 'highlight') ?? group?.highlight,
          ignoreCase: options.flag(element, 'case_insens') ?? group?.ignoreCase,
          isRegex: options.flag(element, 'is_regex') ?? group?.isRegex,
        });
      }
    }
  }

  #readElement(element: XmlElement, context: Context, group: Group | undefined): void {
    const { options } = this;
    // Nearly all elements of a large definition have a pattern and no other attribute to look for.
    const isBare = Object.keys(element.attributes).length === 1 && element.attributes.pattern !== undefined;
    const reference = isBare ? undefined : options.text(element, 'idref');
    const known = reference ? this.patternsById.get(reference) : undefined;
    if (known) return void context.patterns.push(known);
    const source = options.text(element, 'pattern');
    if (!source) return;
    const inherited: PatternTraits = {
      role: 'element',
      group,
      isRegex: group?.isRegex,
      ignoreCase: group?.ignoreCase,
      highlight: group?.highlight,
    };
    const pattern = this.addPattern(context, element, source, isBare ? inherited : this.#traitsOf(element, inherited));
    this.patternsById.set((isBare ? undefined : options.text(element, 'id')) ?? source, pattern);
    pattern.enters = this.innerContext(element);
    if (pattern.enters) pattern.leaves = 0;
  }

  #traitsOf(element: XmlElement, { role, group, isRegex, ignoreCase, highlight }: PatternTraits): PatternTraits {
    const { options } = this;
    const start = options.text(element, 'blockstartelement');
    return {
      role,
      group,
      isRegex: options.flag(element, 'is_regex') ?? isRegex,
      ignoreCase: options.flag(element, 'case_insens') ?? ignoreCase,
      highlight: options.text(element, 'highlight') ?? highlight,
      startsBlock: options.flag(element, 'starts_block'),
      blockHighlight: options.text(element, 'blockhighlight'),
      endsBlock: options.flag(element, 'ends_block') ? (start ? this.patternsById.get(start) : 'innermost') : undefined,
      leaves: Math.max(0, options.number(element, 'ends_context') ?? 0),
      condition: options.condition(element),
    };
  }
}

export function definitionOf(root: XmlElement, { options: chosen, styles = {} }: DefinitionOptions): Definition {
  const header = headerOf(root);
  const options = new Options(header, chosen);
  const properties = partsOf(root, 'properties').flatMap((parent) => partsOf(parent));
  const reader = new Reader(
    options,
    properties.some((element) => element.name === 'auto_re_use_attributes' && options.flag(element, 'enabled')),
  );
  const body = partsOf(root, 'definition')[0];
  const top = (body && reader.innerContext(body)) ?? reader.newContext('');
  const { contexts, patterns, contextsById, patternsById } = reader;
  const stylesByHighlight = new Map([...header.styles, ...Object.entries(styles)]);
  const styleOf = (highlight: string): string => stylesByHighlight.get(highlight) ?? highlight;
  return { name: header.name, options, properties, top, contexts, patterns, contextsById, patternsById, styleOf };
}

/** The document, and the way to its includes, as the XML readers take them. */
export function sourcesOf(
  text: string,
  { path = 'definition', includes = {} }: DefinitionOptions,
): { document: XmlSource; include: (name: string) => XmlSource | undefined } {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  function include(name: string): XmlSource | undefined {
    const file = Object.hasOwn(includes, name) ? includes[name] : undefined;
    return typeof file === 'string' ? { path: folder + name.replace(/^\.\//, ''), text: file } : file;
  }
  return { document: { path, text }, include };
}

/** Reference texts make up most of a large definition, and are left unread until one is shown. */
export function readDefinition(text: string, options: DefinitionOptions = {}): Definition {
  const { document, include } = sourcesOf(text, options);
  return definitionOf(skimXml(document, { include, deferred: 'reference' }), options);
}
