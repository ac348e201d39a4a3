import { Palette } from '@shoal/highlight';
import { fixedTags, isDark, WordTrie, type FixedLook } from '@shoal/highlight/rules';
import { childElements, textOf, type XmlElement } from '@shoal/xml';
import { overlay, type Engine } from '../engine.js';
import type { Library } from '../library.js';
import { childrenOf, delimitersOf, readDefinition, type Definition, type SetElements } from './definition.js';
import { DelimiterText } from './delimiter-text.js';
import { environmentParts } from './environment.js';
import { WordHighlighter } from './highlighter.js';
import type { RuleSet, Span, WordList } from './rules.js';

const escapeOf = (element: XmlElement | undefined): number => element?.attributes.escapecharacter?.charCodeAt(0) || -1;

class Compiler {
  readonly palette = new Palette();
  readonly looks: FixedLook[] = [];
  readonly own: Definition;
  readonly page: FixedLook;
  readonly #library: Library;
  readonly #definitions = new Map<XmlElement, Definition>();
  readonly #sets = new Map<SetElements | undefined, RuleSet>();
  /** Sets refer to each other in circles and in long chains, so they are linked from a queue. */
  readonly #links: (() => void)[] = [];

  constructor(root: XmlElement, library: Library) {
    this.#library = library;
    this.own = this.#definitionOf(root);
    this.page = this.styleOf(this.own.environment.get('Default'));
  }

  styleOf(element: XmlElement | undefined): FixedLook {
    if (!element) return {};
    const library = this.#library;
    return {
      color: library.colour(element, 'color'),
      background: library.colour(element, 'bgcolor'),
      bold: library.boolean(element, 'bold'),
      italic: library.boolean(element, 'italic'),
    };
  }

  /** A colour that plain text has anyway is left out, so that it follows the theme. */
  numberOf({ color, background, ...font }: FixedLook): number {
    const look = {
      color: color?.name === (this.page.color?.name ?? 'SystemColors.WindowText') ? undefined : color,
      background: background?.name === (this.page.background?.name ?? 'SystemColors.Window') ? undefined : background,
      ...font,
    };
    this.looks.push(look);
    return this.palette.of(fixedTags(look));
  }

  /** Compiles every set of the definition, used or not, for the sake of their faults. */
  compileAll(): RuleSet {
    for (const name of this.own.sets.keys()) this.#setOf(this.own, name);
    const main = this.#setOf(this.own, undefined);
    for (const link of this.#links) link();
    return main;
  }

  #definitionOf(root: XmlElement): Definition {
    if (!this.#definitions.has(root)) this.#definitions.set(root, readDefinition(root, this.#library));
    return this.#definitions.get(root)!;
  }

  /** The definition that a set refers to: `undefined` if it has no `reference`, and `null` if that is unknown. */
  #referredBy(elements: SetElements | undefined): Definition | null | undefined {
    const name = elements?.[0]!.attributes.reference;
    if (name === undefined) return undefined;
    const root = this.#library.find(name);
    if (!root) this.#library.warn(elements![0]!, `there is no definition named "${name}" to refer to`);
    return root ? this.#definitionOf(root) : null;
  }

  #setOf(definition: Definition | null, name: string | undefined): RuleSet {
    const elements = definition?.sets.get(name);
    const referred = this.#referredBy(elements);
    if (name !== undefined && referred !== undefined) return this.#setOf(referred, undefined);
    if (!this.#sets.has(elements)) {
      const set = this.#compileSet(elements ?? [], definition!);
      this.#sets.set(elements, set);
      if (referred !== undefined) this.#links.push(() => (set.keywords = this.#borrowedKeywords(referred)));
    }
    return this.#sets.get(elements)!;
  }

  #borrowedKeywords(first: Definition | null): WordList {
    const lenders = new Set([first]);
    for (const lender of lenders) {
      const next = this.#referredBy(lender?.sets.get(undefined));
      if (next === undefined) return this.#setOf(lender, undefined).keywords;
      lenders.add(next);
    }
    return this.#setOf(null, undefined).keywords;
  }

  #compileSet(elements: SetElements, definition: Definition): RuleSet {
    const library = this.#library;
    const ignoreCase = (elements[0] && library.boolean(elements[0], 'ignorecase')) ?? false;
    const listOf = (entries: (readonly [word: string, look: number])[]): WordList => ({
      trie: new WordTrie(
        entries.map(([word]) => word),
        ignoreCase,
      ),
      looks: entries.map(([, look]) => look),
    });
    const markersOf = (markers: XmlElement[]): WordList | undefined =>
      markers[0] && listOf(markers.map((marker) => [textOf(marker), this.numberOf(this.styleOf(marker))]));
    const keywords = childrenOf(elements, 'KeyWords').flatMap((group) => {
      const look = this.numberOf(this.styleOf(group));
      return childElements(group, 'Key').map(({ attributes }) => [attributes.word ?? '', look] as const);
    });
    const followed = childrenOf(elements, 'MarkFollowing');
    return {
      delimiters: new Set(
        delimitersOf(elements)
          .split('')
          .map((character) => character.charCodeAt(0)),
      ),
      escape: escapeOf(elements[0]),
      spans: childrenOf(elements.toReversed(), 'Span').flatMap(
        (span) => this.#compileSpan(span, ignoreCase, definition) ?? [],
      ),
      keywords: listOf(keywords),
      markPrevious: markersOf(childrenOf(elements, 'MarkPrevious')),
      markFollowing: followed[0] && {
        ...markersOf(followed)!,
        marksItself: followed.map((marker) => library.boolean(marker, 'markmarker') ?? false),
      },
    };
  }

  #textOf(element: XmlElement | undefined, ignoreCase: boolean): DelimiterText | undefined {
    if (!element || textOf(element) === '') return undefined;
    const text = new DelimiterText(textOf(element), ignoreCase);
    if (text.doubt) this.#library.warn(element, text.doubt);
    return text;
  }

  #compileSpan(element: XmlElement, ignoreCase: boolean, definition: Definition): Span | undefined {
    const library = this.#library;
    const [begin, end] = [childElements(element, 'Begin')[0], childElements(element, 'End')[0]];
    if (!begin) return library.error(element, '<Span> needs a <Begin>');
    const beginText = this.#textOf(begin, ignoreCase);
    if (!beginText) return library.warn(begin, 'an empty <Begin> never matches');
    const style = this.styleOf(element);
    const span: Span = {
      begin: beginText,
      end: this.#textOf(end, ignoreCase),
      singleWord: library.boolean(begin, 'singleword') ?? false,
      startOfLine: library.boolean(begin, 'startofline'),
      stopsAtLineEnd: library.boolean(element, 'stopateol') ?? false,
      escape: escapeOf(element),
      loneEnd: end && textOf(end).length === 1 ? textOf(end).charCodeAt(0) : -1,
      look: this.numberOf(style),
      beginLook: this.numberOf(overlay(style, this.styleOf(begin))),
      endLook: this.numberOf(overlay(style, this.styleOf(end))),
      set: undefined,
    };
    const { rule } = element.attributes;
    if (rule !== undefined && !definition.sets.has(rule))
      library.error(element, `there is no rule set named "${rule}"`);
    else if (rule !== undefined) this.#links.push(() => (span.set = this.#setOf(definition, rule)));
    return span;
  }
}

export function compileVersion1(root: XmlElement, library: Library): Engine {
  const compiler = new Compiler(root, library);
  const { own, page, palette, looks } = compiler;
  const main = compiler.compileAll();
  const plainLook = compiler.numberOf(page);
  const digitsLook = own.digits ? compiler.numberOf(compiler.styleOf(own.digits)) : plainLook;
  const environment = new Map([...own.environment].map(([name, entry]) => [name, compiler.styleOf(entry)]));
  return {
    highlighter: new WordHighlighter(palette, { main, plainLook, digitsLook }),
    theme: {
      looks,
      parts: environmentParts((name) => environment.get(name) ?? {}),
      dark: page.background !== undefined && isDark(page.background.hex),
    },
    properties: own.properties,
    pageLook: { color: page.color, background: page.background },
  };
}
