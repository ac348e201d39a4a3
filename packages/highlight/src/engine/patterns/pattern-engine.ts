import { CharSet, lineEnd, otherCharacter, type FirstSet } from '../rules/char-set.js';
import { bitsOf, LineIndex } from '../rules/line-index.js';
import { maxLineLength, type Line } from '../rules/line-scanner.js';
import { Machine } from './machine.js';
import { PatternError, type PatternNode } from './pattern-tree.js';
import { compile, type Program } from './program.js';

/** How a dialect matches. */
export interface Dialect {
  /** The characters that `\b` takes for word characters, as the `source` of a set. */
  readonly word: string;
  /** Of the matches at one position the longest is taken, not the first that is found. */
  readonly longest: boolean;
}

/** A compiled pattern. */
export interface Pattern {
  /** The bounds of the match that `find` last found. */
  readonly start: number;
  readonly end: number;
  /** Finds the leftmost match at or after `from`. A pattern that has used up its steps for this line finds none. */
  find(line: Line, from: number): boolean;
}

/** Steps for each character of a line, and at most, for one pattern and for all of them together. */
const patternFuel = { each: 150, most: 4_000_000 };
const lineFuel = { each: 500, most: 10_000_000 };
const maxPatternSize = 50_000;
const maxTotalSize = 150_000;
const maxSetWeight = 2000;

const fuelFor = (length: number, { each, most }: typeof lineFuel): number => Math.min((length + 4) * each, most);

/** The fuel for the line that is being highlighted. */
interface LineBudget {
  /** Differs from line to line, by which a pattern sees that it gets fuel anew. */
  serial: number;
  /** What is left for all patterns together. */
  fuel: number;
  /** What one pattern may use. */
  share: number;
  readonly index: LineIndex;
}

class Search implements Pattern {
  start = -1;
  end = -1;
  readonly #program: Program;
  readonly #machine: Machine;
  readonly #bits: number;
  readonly #budget: LineBudget;
  readonly #dependsOnStart: boolean;
  /**
   * The ASCII characters of the run that the pattern begins with, as in `\w+\(`. If it fails at the first of a row of
   * them it fails at the others too, from which the run has only fewer places to end.
   */
  readonly #leadingRun: FirstSet | undefined;
  #serial = -1;
  #fuel = 0;
  #line: Line | undefined;
  #searchedFrom = 0;
  #tried: Uint8Array | undefined;

  constructor(program: Program, word: CharSet, longest: boolean, budget: LineBudget) {
    this.#program = program;
    this.#machine = new Machine(program, word, longest);
    this.#bits = bitsOf(program.start.first);
    this.#budget = budget;
    this.#dependsOnStart = program.steps.some(({ operation }) => operation === 'searchStart');
    const { operation, max, set } = program.start;
    if (operation === 'run' && max > maxLineLength) this.#leadingRun = set!.first.with(otherCharacter, 0);
  }

  find(line: Line, from: number): boolean {
    const budget = this.#budget;
    if (--budget.fuel < 0) return false;
    if (this.#serial !== budget.serial) {
      this.#serial = budget.serial;
      this.#fuel = budget.share;
      this.#line = undefined;
    }
    if (line !== this.#line) {
      this.#line = line;
      this.#tried = undefined;
    } else if (!this.#dependsOnStart && from >= this.#searchedFrom && (this.start < 0 || this.start >= from)) {
      return this.start >= 0;
    }
    this.#machine.searchStart = this.#searchedFrom = from;
    this.start = this.#search(line, from);
    budget.fuel -= Math.max(0, (this.start < 0 ? line.to : this.start) - from) >> 2;
    return this.start >= 0;
  }

  #search(line: Line, from: number): number {
    const { characters, boundaries, present, from: base } = this.#budget.index;
    const { first, operation } = this.#program.start;
    const { to } = line;
    if (from > (operation === 'lineStart' ? line.from : to)) return -1;
    const stop = (present & this.#bits) === 0 ? from : operation === 'lineStart' ? Math.min(from + 1, to) : to;
    const run = this.#leadingRun;
    const needsBoundary = operation === 'boundary';
    for (let offset = from - base; offset < stop - base; offset = needsBoundary ? boundaries[offset]! : offset + 1) {
      if (first[characters[offset]!] === 0) continue;
      if (this.#fuel <= 0 || this.#budget.fuel <= 0) return -1;
      if ((this.end = this.#attempt(line, base + offset)) >= 0) return base + offset;
      if (run?.[characters[offset]!] === 1)
        while (offset + 1 < stop - base && run[characters[offset + 1]!] === 1) offset++;
    }
    return first[lineEnd] === 1 && this.#fuel > 0 && (this.end = this.#attempt(line, to)) >= 0 ? to : -1;
  }

  /**
   * Plain backtracking is fastest for nearly all patterns. One that burns an eighth of its fuel that way goes on with
   * a record of what it has tried, which makes its time linear.
   */
  #attempt(line: Line, at: number): number {
    const machine = this.#machine;
    const budget = this.#budget;
    const mayRecord = this.#tried === undefined && this.#program.isRegular && !this.#dependsOnStart;
    const reserve = mayRecord ? budget.share - (budget.share >> 3) : 0;
    const given = (machine.fuel = Math.min(this.#fuel - reserve, budget.fuel));
    const end = machine.match(line, at, this.#tried);
    this.#spend(given - machine.fuel);
    if (machine.fuel >= 0) {
      // Only failures may be remembered, and the way to a match lies between its two ends.
      if (end >= 0) this.#tried?.fill(0, (at - line.from) * machine.stride, (end + 1 - line.from) * machine.stride);
      return end;
    }
    const size = (line.to - line.from + 1) * machine.stride;
    this.#spend(mayRecord ? Math.min(size >> 2, this.#fuel) : 0);
    if (!mayRecord || this.#fuel <= 0 || budget.fuel <= 0) return (this.#fuel = -1);
    this.#tried = new Uint8Array(size);
    return this.#attempt(line, at);
  }

  #spend(fuel: number): void {
    this.#fuel -= fuel;
    this.#budget.fuel -= fuel;
  }
}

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
