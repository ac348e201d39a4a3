// Finds the first of many patterns to match in a line. A grammar has up to hundreds in force at once, and searching for
// each would read the line as often. Here one automaton, the product of their filters, reads a few characters from each
// position and names the patterns that may match there. Mostly that is none, or the one that does.

import { PatternError } from '@shoal/highlight/rules';
import { cannotMatch, filterOf, mayMatch, mix, type FilterState } from './filter.js';
import { kindCount, outside, type LineBuffer } from './line.js';
import { match } from './machine.js';
import { compile, type Program } from './program.js';

/** A compiled pattern. One that is faulty matches nothing. */
export class Pattern {
  readonly source: string;
  readonly program: Program;
  readonly filter: FilterState;
  /** What is wrong with it, if anything. */
  readonly fault: string | undefined;
  /** The serial of the last line on which it was tried, and what is left there of its share of the fuel. */
  #line = -1;
  #allowance = 0;

  constructor(source: string) {
    this.source = source;
    try {
      this.program = compile(source);
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      this.fault = error.message;
      this.program = compile('(*FAIL)');
    }
    this.filter = filterOf(this.program);
  }

  matchesAt(line: LineBuffer, at: number): boolean {
    if (this.#line !== line.serial) {
      this.#line = line.serial;
      this.#allowance = line.share;
    }
    if (this.#allowance <= 0) return false;
    const { fuel } = line;
    const end = match(this.program, line, at, this.#allowance);
    this.#allowance -= fuel - line.fuel;
    return end >= 0;
  }
}

class State {
  /** The indices of the patterns that are not ruled out, in order, and the state of the filter of each. */
  readonly candidates: number[] = [];
  readonly filters: FilterState[] = [];
  /** By the kind of the next character. It is missing where reading on would spare no work. */
  next: (State | undefined)[] | undefined = undefined;
}

/** How far the automaton reads from one position. What is still open then is left to the machine. */
const maxLookahead = 64;
/** A state takes about a kilobyte. */
const maxStates = 30_000;

const emptyRow: (State | undefined)[] = Array.from({ length: kindCount });

/** The patterns of one language, and the memory that the automata of their sets share. */
export class PatternPool {
  readonly #patterns = new Map<string, Pattern>();
  readonly #growing = new Set<PatternSet>();
  #states = 0;

  get(source: string): Pattern {
    let pattern = this.#patterns.get(source);
    if (!pattern) this.#patterns.set(source, (pattern = new Pattern(source)));
    return pattern;
  }

  /** Counts a new state. When there are too many, all are dropped, to be built again as they are needed. */
  charge(owner: PatternSet): void {
    if (++this.#states > maxStates) {
      for (const set of this.#growing) set.forget();
      this.#growing.clear();
      this.#states = 0;
    }
    this.#growing.add(owner);
  }
}

export class PatternSet {
  readonly #pool: PatternPool;
  readonly #patterns: readonly Pattern[];
  /** Before any character. Its `next` is by the kind of the character before the position. */
  readonly #root: State;
  /** By a hash of their candidates and filters. Of two with one hash the later is kept, which only costs a copy. */
  readonly #states = new Map<number, State>();

  constructor(patterns: readonly Pattern[], pool: PatternPool) {
    this.#patterns = patterns;
    this.#pool = pool;
    const root = (this.#root = new State());
    root.next = emptyRow.slice();
    for (let index = 0; index < patterns.length; index++) {
      root.candidates.push(index);
      root.filters.push(patterns[index]!.filter);
    }
  }

  /**
   * Gives the index of the pattern with the leftmost match at or after `from`, the lowest of several, or else -1.
   * The machine's registers then hold the match.
   */
  find(line: LineBuffer, from: number): number {
    const { kinds, end } = line;
    for (let at = from; at <= end && line.fuel > 0; at++) {
      let state = this.#root;
      let ahead = at;
      const limit = Math.min(end, at + maxLookahead);
      for (let kind = at > 0 ? kinds[at - 1]! : outside; ; kind = kinds[ahead++]!) {
        state = state.next![kind] ?? this.#advance(state, kind, line);
        if (state.next === undefined || ahead > limit) break;
      }
      const { candidates } = state;
      line.fuel -= 1 + candidates.length + ahead - at;
      for (let place = 0; place < candidates.length; place++)
        if (this.#patterns[candidates[place]!]!.matchesAt(line, at)) return candidates[place]!;
    }
    return -1;
  }

  forget(): void {
    this.#root.next!.fill(undefined);
    this.#states.clear();
  }

  /** Works out the state after one more character, and links it. */
  #advance(from: State, kind: number, line: LineBuffer): State {
    // Only a grammar that makes new states without end ever feels this.
    line.fuel -= from.candidates.length >> 2;
    const made = new State();
    const { candidates, filters } = made;
    let hash = 0;
    let isDecided = true;
    for (let place = 0; place < from.filters.length; place++) {
      const before = from.filters[place]!;
      const filter = before === mayMatch ? before : before.after(kind);
      if (filter === cannotMatch) continue;
      if (filter !== mayMatch) isDecided = false;
      candidates.push(from.candidates[place]!);
      filters.push(filter);
      hash = mix(mix(hash, from.candidates[place]!), filter.id);
    }
    let known = this.#states.get(hash);
    if (known?.filters.length !== filters.length) known = undefined;
    for (let place = 0; known && place < filters.length; place++)
      if (known.candidates[place] !== candidates[place] || known.filters[place] !== filters[place]) known = undefined;
    if (!known) {
      this.#pool.charge(this);
      if (!isDecided) made.next = emptyRow.slice();
      this.#states.set(hash, made);
    }
    return (from.next![kind] = known ?? made);
  }
}
