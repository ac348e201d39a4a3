import { CharSet } from '../rules/char-set.js';
import { LineIndex } from '../rules/line-index.js';
import type { Line } from '../rules/line-scanner.js';
import { ListSearch, type PatternList } from './list-search.js';
import { PatternError, type PatternNode } from './pattern-tree.js';
import { compile } from './program.js';
import { Search, type LineBudget, type Pattern } from './search.js';

/** How a dialect matches. */
export interface Dialect {
  /** The characters that `\b` takes for word characters, as the `source` of a set. */
  readonly word: string;
  /** Of the matches at one position the longest is taken, not the first that is found. */
  readonly longest: boolean;
}

/** Steps for each character of a line, and at most, for one pattern and for all of them together. */
const patternFuel = { each: 150, most: 4_000_000 };
const lineFuel = { each: 500, most: 10_000_000 };
const maxPatternSize = 50_000;
const maxTotalSize = 150_000;
const maxSetWeight = 2000;

const fuelFor = (length: number, { each, most }: typeof lineFuel): number => Math.min((length + 4) * each, most);

/**
 * Compiles and runs the regular expressions of one definition, in time that is at most proportional to the text.
 * The limits count steps, not seconds, so a line always gets the same colours.
 */
export class PatternEngine {
  readonly #longest: boolean;
  readonly #word: CharSet;
  readonly #sets = new Map<string, CharSet>();
  readonly #budget: LineBudget = { serial: 0, fuel: 0, share: 0, index: new LineIndex() };
  #size = 0;
  #setWeight = 0;

  constructor({ word, longest }: Dialect) {
    this.#longest = longest;
    this.#word = this.#setOf(word);
  }

  /** Whether the steps for this line are used up, so that no pattern finds anything more. */
  get isSpent(): boolean {
    return this.#budget.fuel <= 0;
  }

  /** Grants the steps for a line. Until the next call, patterns may search only that line, or parts of it. */
  beginLine(line: Line): void {
    const length = line.to - line.from;
    const budget = this.#budget;
    budget.serial = (budget.serial + 1) & 0x3fffffff;
    budget.fuel = fuelFor(length, lineFuel);
    budget.share = fuelFor(length, patternFuel);
    budget.index.read(line, this.#word);
  }

  /** Counts the caller's own work against the line's steps. */
  spend(steps: number): void {
    this.#budget.fuel -= steps;
  }

  /** Throws a `PatternError` if the pattern, or all of them together, would be too big. */
  compile(node: PatternNode): Pattern {
    const limit = this.#size + maxPatternSize;
    const program = compile(node, {
      setOf: (source, ignoreCase) => this.#setOf(source, ignoreCase),
      charge: () => {
        if (++this.#size > limit) throw new PatternError(`written out, it has more than ${maxPatternSize} parts`);
        if (this.#size > maxTotalSize)
          throw new PatternError(`written out, the definition's patterns have more than ${maxTotalSize} parts`);
      },
    });
    return new Search(program, this.#word, this.#longest, this.#budget);
  }

  /** Joins patterns that this engine has compiled, so that one pass over a line finds the first of their matches. */
  list(patterns: readonly Pattern[]): PatternList {
    return new ListSearch(patterns as readonly Search[], this.#word, this.#budget);
  }

  #setOf(source: string, ignoreCase = false): CharSet {
    const key = `${ignoreCase}${source}`;
    if (!this.#sets.has(key)) {
      // The built-in engine takes long to compile Unicode categories, above all without case, and very many ranges.
      this.#setWeight += 1 + (source.split('\\p').length - 1) * (ignoreCase ? 4 : 1) + (source.length >> 8);
      if (this.#setWeight > maxSetWeight)
        throw new PatternError("the definition's character classes are too many or too big");
      this.#sets.set(key, new CharSet(source, ignoreCase));
    }
    return this.#sets.get(key)!;
  }
}
