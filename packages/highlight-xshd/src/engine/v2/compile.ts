import {
  PatternEngine,
  PatternError,
  widthOf,
  WordTrie,
  type FixedLook,
  type Pattern,
  type PatternNode,
} from '@shoal/highlight/rules';
import { childElements, textOf, type XmlElement } from '@shoal/xml';
import { propertiesOf, type Engine } from '../engine.js';
import type { Library } from '../library.js';
import { commentProperties } from './comments.js';
import { Definition, type PlacedSet } from './definition.js';
import { dotNetDialect, readDotNetPattern } from './dotnet-pattern.js';
import { PatternHighlighter } from './highlighter.js';
import { RuleSet, type Span } from './rule-set.js';

/** A word boundary is demanded at each edge of a keyword that is a letter or digit. */
function keywordPattern(words: readonly string[], ignoreCase: boolean): PatternNode {
  const body: PatternNode = { kind: 'set', source: String.raw`[\p{L}\p{Nd}]` };
  const areWhole = words.every((word) => /^[a-z\d](.*[a-z\d])?$/i.test(word));
  const edge = (behind: boolean): PatternNode =>
    areWhole
      ? { kind: 'boundary' }
      : { kind: 'choice', items: [{ kind: 'boundary' }, { kind: 'look', body, behind, negated: true }] };
  return { kind: 'sequence', items: [edge(false), { kind: 'words', words, ignoreCase }, edge(true)] };
}

const wordsOf = (keywords: XmlElement): string[] =>
  childElements(keywords, 'Word')
    .map((word) => textOf(word).trim())
    .filter(Boolean);

/** Such a list matches only whole words, so at one place it cannot find a longer or shorter one than another list. */
const listsPlainWords = (element: XmlElement | undefined): boolean =>
  element?.name === 'Keywords' && wordsOf(element).every((word) => /^(?!_)\w+(?<!_)$/.test(word));

class Compiler {
  readonly engine = new PatternEngine(dotNetDialect);
  readonly looks: FixedLook[] = [];
  readonly #library: Library;
  readonly #sets = new Map<PlacedSet, RuleSet>();

  constructor(library: Library) {
    this.#library = library;
  }

  /** Compiles every set of the definition, and those of others that they reach. */
  compile(own: Definition): RuleSet {
    for (const placed of own.sets.values()) this.#setOf(placed);
    for (const [placed, set] of this.#sets) {
      const children = childElements(placed.element);
      for (let from = 0, to = 0; from < children.length; from = to) {
        while (listsPlainWords(children[to])) to++;
        if (to > from) this.#addLists(set, children.slice(from, to), placed);
        else this.#addTo(set, children[to++]!, placed);
      }
    }
    return this.#setOf(own.main);
  }

  #setOf(placed: PlacedSet | undefined): RuleSet {
    if (!placed) return new RuleSet();
    if (!this.#sets.has(placed)) this.#sets.set(placed, new RuleSet());
    return this.#sets.get(placed)!;
  }

  #lookOf(element: XmlElement | undefined, { definition }: PlacedSet): FixedLook {
    const look = definition.lookOf(element);
    this.looks.push(look);
    return look;
  }

  #pattern(element: XmlElement, read: () => PatternNode): Pattern | undefined {
    try {
      const node = read();
      if (element.name === 'Rule' && widthOf(node).max === 0)
        throw new PatternError('it matches only the empty string');
      return this.engine.compile(node);
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      return this.#library.error(element, `the pattern of this <${element.name}> cannot be used: ${error.message}`);
    }
  }

  /** Lists of plain words that follow each other become one rule, which saves a search of each line for each. */
  #addLists(set: RuleSet, lists: readonly XmlElement[], placed: PlacedSet): void {
    const entries = lists.flatMap((list) => {
      const look = this.#lookOf(list, placed);
      return wordsOf(list).map((word) => ({ word, look }));
    });
    // A word belongs to the first list that has it, and the trie keeps the last of equal words.
    const words = entries.reverse().map(({ word }) => word);
    const pattern = this.#pattern(lists[0]!, () => keywordPattern(words, placed.ignoreCase));
    if (!pattern) return;
    const trie = new WordTrie(words, placed.ignoreCase);
    set.members.push({
      pattern,
      look: {},
      lookOfWord: (text, from, to) => entries[trie.indexOf(text, from, to)]!.look,
    });
  }

  #addTo(set: RuleSet, element: XmlElement, placed: PlacedSet): void {
    const { definition, ignoreCase } = placed;
    if (element.name === 'Import') {
      set.members.push(this.#setOf(definition.findSet(element.attributes.ruleSet ?? '', element)));
    } else if (element.name === 'Span') {
      const span = this.#span(element, placed);
      if (span) set.members.push(span);
    } else {
      const pattern = this.#pattern(element, () =>
        element.name === 'Rule'
          ? readDotNetPattern(textOf(element), { ignoreCase, extended: true })
          : keywordPattern(wordsOf(element), ignoreCase),
      );
      const look = this.#lookOf(element, placed);
      if (pattern) set.members.push({ pattern, look });
    }
  }

  #span(element: XmlElement, placed: PlacedSet): Span | undefined {
    const { definition, ignoreCase } = placed;
    const [begin, end] = ['Begin', 'End'].map((name) => {
      const child = childElements(element, name)[0];
      const attribute = element.attributes[name.toLowerCase()];
      if (child && attribute !== undefined)
        this.#library.error(child, `this <Span> has its ${name.toLowerCase()} twice`);
      const source = child ? textOf(child) : attribute;
      if (source === undefined) return undefined;
      const read = (): PatternNode => readDotNetPattern(source, { ignoreCase, extended: child !== undefined });
      return { pattern: this.#pattern(child ?? element, read), look: this.#lookOf(child, placed) };
    });
    if (!begin) return this.#library.error(element, '<Span> needs a begin');
    const { ruleSet } = element.attributes;
    const nested = childElements(element, 'RuleSet')[0];
    if (nested && ruleSet !== undefined) this.#library.error(nested, 'this <Span> has a ruleSet already');
    return (
      begin.pattern && {
        pattern: begin.pattern,
        look: this.#lookOf(element, placed),
        beginLook: begin.look,
        end: end?.pattern,
        endLook: end?.look ?? {},
        isMultiline: this.#library.boolean(element, 'multiline') ?? false,
        set: this.#setOf(ruleSet === undefined ? definition.sets.get(nested!) : definition.findSet(ruleSet, element)),
      }
    );
  }
}

export function compileVersion2(root: XmlElement, library: Library): Engine {
  const own = new Definition(root, library);
  const compiler = new Compiler(library);
  const main = compiler.compile(own);
  return {
    highlighter: new PatternHighlighter(compiler.engine, main),
    theme: { looks: compiler.looks },
    properties: new Map([...commentProperties(own.main?.element), ...propertiesOf(root)]),
  };
}
