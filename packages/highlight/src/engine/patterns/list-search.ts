// Finds the first match of several patterns in one pass over a line. Two characters, the one at a position and the one
// before it, name the patterns that are worth trying there. Inside a word or between words that is mostly none.

import { lineEnd, otherCharacter, type CharSet } from '../rules/char-set.js';
import type { Line } from '../rules/line-scanner.js';
import type { Step } from './program.js';
import type { LineBudget, Search } from './search.js';

/** Patterns in order of precedence. */
export interface PatternList {
  /** The bounds of the match that was last found. */
  readonly start: number;
  readonly end: number;
  /** Gives the index of the pattern with the leftmost match at or after `from`, the lowest of several, or else -1. */
  find(line: Line, from: number): number;
  /** Passes over the empty match that was last found, and gives a later pattern's at that place, or one further on. */
  findNext(line: Line): number;
}

/** A step with which a match can begin, and the index of its pattern. */
interface Opening {
  readonly step: Step;
  readonly index: number;
}

/** What to try after some characters that no pattern tells apart. */
interface Row {
  /** Those that can follow these characters. */
  readonly openings: readonly Opening[];
  /** By the character at the position: the indices of the patterns. Filled on demand. */
  readonly candidates: (readonly number[] | undefined)[];
  /** Stands for the row in `#idle`. */
  readonly bit: number;
}

/** Of the character before a position, where a search begins or it is not ASCII. Any pattern can follow it. */
const unknown = otherCharacter;
/** Each needs a bit. Further characters count as `unknown`. */
const maxRows = 30;
const maxOpenings = 16;

/** The steps behind the choices that a pattern begins with, unless they are many. */
function firstStepsOf(start: Step): Step[] {
  const reached = new Set([start]);
  for (const { operation, options } of reached) {
    if (operation !== 'choice') continue;
    if (reached.size + options.length > maxOpenings) return [start];
    for (const option of options) reached.add(option);
  }
  return [...reached].filter(({ operation }) => operation !== 'choice');
}

export class ListSearch implements PatternList {
  start: number = -1;
  end: number = -1;
  readonly #patterns: readonly Search[];
  readonly #openings: readonly Opening[];
  readonly #word: CharSet;
  readonly #budget: LineBudget;
  /** The `bits` of all the patterns. */
  readonly #bits: number;
  /** By the character before the position: its row, and that row's `bit`. Filled on demand. */
  readonly #rows: (Row | undefined)[] = Array.from({ length: unknown + 1 });
  readonly #rowBits = new Int32Array(unknown + 1);
  readonly #rowsByKey = new Map<string, Row>();
  /** By the character at the position: the bits of the rows that are known to have no candidates for it. */
  readonly #idle = new Int32Array(lineEnd + 1);
  #searchStart = 0;
  /** The index of the pattern that matched last. */
  #found = -1;

  constructor(patterns: readonly Search[], word: CharSet, budget: LineBudget) {
    this.#patterns = patterns;
    this.#openings = patterns.flatMap(({ program }, index) =>
      firstStepsOf(program.start).map((step) => ({ step, index })),
    );
    this.#word = word;
    this.#budget = budget;
    this.#bits = patterns.reduce((all, { bits }) => all | bits, 0);
    this.#addRow(unknown, '', this.#openings);
  }

  find(line: Line, from: number): number {
    const budget = this.#budget;
    if ((budget.fuel -= this.#patterns.length) <= 0) return -1;
    this.#searchStart = from;
    return (this.#found = this.#search(line, (budget.index.present & this.#bits) === 0 ? line.to : from, -1));
  }

  findNext(line: Line): number {
    return (this.#found = this.#search(line, this.start, this.#found));
  }

  /** At `from` itself, the patterns up to the index `passed` are left out. */
  #search(line: Line, from: number, passed: number): number {
    const budget = this.#budget;
    const { characters, from: base } = budget.index;
    const rowBits = this.#rowBits;
    const idle = this.#idle;
    const { to } = line;
    for (let at = from, before = unknown; at <= to; at++) {
      while (at < to && (idle[characters[at - base]!]! & rowBits[before]!) !== 0) before = characters[at++ - base]!;
      const next = at < to ? characters[at - base]! : lineEnd;
      const candidates = this.#rows[before]?.candidates[next] ?? this.#fill(before, next);
      before = next;
      for (let place = 0; place < candidates.length; place++) {
        const index = candidates[place]!;
        if (--budget.fuel <= 0) return -1;
        if (at === from && index <= passed) continue;
        if ((this.end = this.#patterns[index]!.matchAt(line, at, this.#searchStart)) < 0) continue;
        this.start = at;
        return index;
      }
    }
    return -1;
  }

  #fill(before: number, next: number): readonly number[] {
    const row = this.#rows[before] ?? this.#findRow(before);
    const isWord = this.#word.first;
    const mayBeBoundary = row === this.#rows[unknown] || next === otherCharacter || isWord[before] !== isWord[next];
    const viable = row.openings.filter(
      ({ step }) => step.first[next] === 1 && (mayBeBoundary || step.operation !== 'boundary'),
    );
    if (viable.length === 0) this.#idle[next]! |= row.bit;
    return (row.candidates[next] = [...new Set(viable.map(({ index }) => index))]);
  }

  #findRow(before: number): Row {
    // A pattern whose leading run takes the character before has already failed there.
    const follows = this.#openings.map(
      ({ step, index }) => step.operation !== 'lineStart' && this.#patterns[index]!.leadingRun?.[before] !== 1,
    );
    const key = [this.#word.first[before], ...follows.map(Number)].join('');
    const hasRoom = this.#rowsByKey.has(key) || this.#rowsByKey.size < maxRows;
    const openings = this.#openings.filter((_, place) => follows[place]);
    return this.#addRow(before, hasRoom ? key : '', openings);
  }

  #addRow(before: number, key: string, openings: readonly Opening[]): Row {
    const row = this.#rowsByKey.get(key) ?? {
      openings,
      candidates: Array.from({ length: lineEnd + 1 }),
      bit: 1 << this.#rowsByKey.size,
    };
    this.#rowsByKey.set(key, row);
    this.#rowBits[before] = row.bit;
    return (this.#rows[before] = row);
  }
}
