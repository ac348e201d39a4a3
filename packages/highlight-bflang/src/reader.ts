import type { XmlElement } from '@shoal/xml';
import { headerOf, partsOf } from './header.js';
import type { Condition, Context, Definition, Pattern } from './model.js';
import { Options } from './options.js';
import { readTag, type Tag } from './tags.js';

/** What a group passes down. */
export interface Inherited {
  readonly highlight?: string | undefined;
  readonly attributeHighlight?: string | undefined;
  readonly ignoreCase?: boolean | undefined;
  readonly isRegex?: boolean | undefined;
}

export type PatternTraits = Partial<Omit<Pattern, 'index' | 'source' | 'element'>>;

/** Turns the elements under `<definition>` into contexts and patterns. An id is known from where it is defined onwards. */
export class Reader {
  readonly options: Options;
  readonly contexts: Map<string, Context> = new Map();
  readonly patterns: Map<string, Pattern> = new Map();
  readonly tags: Map<string, Tag> = new Map();
  /** The first attribute of each name, in a definition that asks for `auto_re_use_attributes`. */
  readonly attributes: Map<string, Pattern> | undefined;
  patternCount = 0;

  constructor(options: Options, reusesAttributes: boolean) {
    this.options = options;
    this.attributes = reusesAttributes ? new Map() : undefined;
  }

  addPattern(context: Context, element: XmlElement, source: string, traits: PatternTraits): Pattern {
    // Every field is written out, so that the scanner meets one shape of object.
    const pattern: Pattern = {
      index: this.patternCount++,
      source,
      element,
      isRegex: traits.isRegex ?? false,
      ignoreCase: traits.ignoreCase ?? false,
      highlight: traits.highlight,
      startsBlock: traits.startsBlock ?? false,
      blockHighlight: traits.blockHighlight,
      leaves: traits.leaves ?? 0,
      condition: traits.condition,
      endsBlock: traits.endsBlock,
      enters: traits.enters,
    };
    context.patterns.push(pattern);
    return pattern;
  }

  newContext(symbols: string, highlight?: string, id?: string): Context {
    const context = { symbols, highlight, patterns: [] };
    if (id) this.contexts.set(id, context);
    return context;
  }

  /** The context inside an element or tag, if it has one. */
  innerContext(parent: XmlElement): Context | undefined {
    return partsOf(parent, 'context')
      .map((element) => this.#readContext(element))
      .at(-1);
  }

  #readContext(element: XmlElement): Context | undefined {
    const text = (name: string): string | undefined => this.options.text(element, name);
    const reference = text('idref');
    const known = reference ? this.contexts.get(reference) : undefined;
    if (known || (reference && text('symbols') === undefined)) return known;
    const context = this.newContext(text('symbols') ?? '', text('highlight') || undefined, text('id'));
    this.#readItems(element, context, {});
    return context;
  }

  #readItems(parent: XmlElement, context: Context, inherited: Inherited): void {
    const { options } = this;
    for (const element of partsOf(parent)) {
      if (!options.keeps(element)) continue;
      if (element.name === 'element') this.#readElement(element, context, inherited);
      else if (element.name === 'tag') readTag(this, element, context, inherited);
      else if (element.name === 'context') this.#readContext(element);
      else if (element.name === 'group') {
        this.#readItems(element, context, {
          highlight: options.text(element, 'highlight') ?? inherited.highlight,
          attributeHighlight: options.text(element, 'attribhighlight') ?? inherited.attributeHighlight,
          ignoreCase: options.flag(element, 'case_insens') ?? inherited.ignoreCase,
          isRegex: options.flag(element, 'is_regex') ?? inherited.isRegex,
        });
      }
    }
  }

  #readElement(element: XmlElement, context: Context, inherited: Inherited): void {
    const { options } = this;
    const text = (name: string): string | undefined => options.text(element, name);
    const reference = text('idref');
    const known = reference ? this.patterns.get(reference) : undefined;
    if (known) return void context.patterns.push(known);
    const source = text('pattern');
    if (!source) return;
    const pattern = this.addPattern(context, element, source, {
      isRegex: options.flag(element, 'is_regex') ?? inherited.isRegex,
      ignoreCase: options.flag(element, 'case_insens') ?? inherited.ignoreCase,
      highlight: (text('highlight') ?? inherited.highlight) || undefined,
      startsBlock: options.flag(element, 'starts_block'),
      blockHighlight: text('blockhighlight'),
      leaves: Math.max(0, options.number(element, 'ends_context') ?? 0),
      condition: this.#conditionOf(element),
    });
    if (options.flag(element, 'ends_block')) {
      const start = text('blockstartelement');
      pattern.endsBlock = start ? this.patterns.get(start) : 'innermost';
    }
    this.patterns.set(text('id') ?? source, pattern);
    if (element.children.length > 0) pattern.enters = this.innerContext(element);
  }

  #conditionOf(element: XmlElement): Condition | undefined {
    const mode = this.options.number(element, 'condition_mode') ?? 0;
    if (mode < 1 || mode > 4) return undefined;
    return {
      stack: mode <= 2 ? 'contexts' : 'blocks',
      id: this.options.text(element, mode <= 2 ? 'condition_contextref' : 'condition_blockstartidref') ?? '',
      depth: this.options.number(element, 'condition_relation') ?? -1,
      negated: mode % 2 === 0,
    };
  }
}

export function readDefinition(root: XmlElement, chosenOptions?: Readonly<Record<string, boolean>>): Definition {
  const header = headerOf(root);
  const options = new Options(header, chosenOptions);
  const reuse = partsOf(root, 'properties').flatMap((properties) => partsOf(properties, 'auto_re_use_attributes'));
  const reader = new Reader(
    options,
    reuse.some((element) => options.flag(element, 'enabled')),
  );
  const body = partsOf(root, 'definition')[0];
  const top = (body && reader.innerContext(body)) ?? reader.newContext('');
  return {
    name: header.name,
    styles: header.styles,
    top,
    patternCount: reader.patternCount,
    contextsById: reader.contexts,
    patternsById: reader.patterns,
  };
}
