import { lineEnd, otherCharacter, type CharSet, type FirstSet } from '../rules/char-set.js';
import { bitsOf, type LineIndex } from '../rules/line-index.js';
import { maxLineLength, type Line } from '../rules/line-scanner.js';
import { Machine } from './machine.js';
import type { Program } from './program.js';

/** A compiled pattern. */
export interface Pattern {
  /** The bounds of the match that `find` last found. */
  readonly start: number;
  readonly end: number;
  /** Finds the leftmost match at or after `from`. A pattern that has used up its steps for this line finds none. */
  find(line: Line, from: number): boolean;
}

/** Past the end of any text. */
const nowhere = 0x3fffffff;

/** The fuel for the line that is being highlighted. */
export interface LineBudget {
  /** Differs from line to line, by which a pattern sees that it gets fuel anew. */
  serial: number;
  /** What is left for all patterns together. */
  fuel: number;
  /** What one pattern may use. */
  share: number;
  readonly index: LineIndex;
}

export class Search implements Pattern {
  start: number = -1;
  end: number = -1;
  readonly program: Program;
  readonly #machine: Machine;
  /** A line with none of these bits in its index can have a match only at its end. */
  readonly bits: number;
  readonly #budget: LineBudget;
  readonly #dependsOnStart: boolean;
  /**
   * The ASCII characters of the run that the pattern begins with, as in `\w+\(`. If it fails at the first of a row of
   * them it fails at the others too, from which the run has only fewer places to end.
   */
  readonly leadingRun: FirstSet | undefined;
  #serial = -1;
  #fuel = 0;
  #line: Line | undefined;
  /** Where the search began whose outcome `start` and `end` hold. */
  #searchedFrom = nowhere;
  #tried: Uint8Array | undefined;

  constructor(program: Program, word: CharSet, longest: boolean, budget: LineBudget) {
    this.program = program;
    this.#machine = new Machine(program, word, longest, budget.index);
    this.bits = bitsOf(program.start.first);
    this.#budget = budget;
    this.#dependsOnStart = program.steps.some(({ operation }) => operation === 'searchStart');
    const { operation, max, set } = program.start;
    if (operation === 'run' && max > maxLineLength) this.leadingRun = set!.first.with(otherCharacter, 0);
  }

  find(line: Line, from: number): boolean {
    const budget = this.#budget;
    if (--budget.fuel < 0) return false;
    this.#turnTo(line);
    if (!this.#dependsOnStart && from >= this.#searchedFrom && (this.start < 0 || this.start >= from))
      return this.start >= 0;
    this.#machine.searchStart = this.#searchedFrom = from;
    this.start = this.#search(line, from);
    budget.fuel -= Math.max(0, (this.start < 0 ? line.to : this.start) - from) >> 2;
    return this.start >= 0;
  }

  /** The end of the match that begins at `at`, or -1. `\G` matches at `searchStart`. */
  matchAt(line: Line, at: number, searchStart: number): number {
    this.#turnTo(line);
    this.#machine.searchStart = searchStart;
    return this.#fuel > 0 ? this.#attempt(line, at) : -1;
  }

  /** Takes the fuel for a new line, and forgets what was learned of another line or another part of it. */
  #turnTo(line: Line): void {
    const budget = this.#budget;
    if (this.#serial !== budget.serial) {
      this.#serial = budget.serial;
      this.#fuel = budget.share;
    } else if (line === this.#line) {
      return;
    }
    this.#line = line;
    this.#tried = undefined;
    this.#searchedFrom = nowhere;
  }

  #search(line: Line, from: number): number {
    const { characters, boundaries, present, from: base } = this.#budget.index;
    const { first, operation } = this.program.start;
    const { to } = line;
    if (from > (operation === 'lineStart' ? line.from : to)) return -1;
    const stop = (present & this.bits) === 0 ? from : operation === 'lineStart' ? Math.min(from + 1, to) : to;
    const run = this.leadingRun;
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
    const mayRecord = this.#tried === undefined && this.program.isRegular && !this.#dependsOnStart;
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
