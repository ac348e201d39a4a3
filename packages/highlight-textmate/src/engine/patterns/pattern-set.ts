// Finds the first of many patterns to match in a line. A grammar has up to hundreds in force at once, and searching for
// each would read the line as often. Here one automaton, the product of their filters, reads a few characters from each
// position and names the patterns that may match there. Mostly that is none, or the one that does.

import { PatternError } from '@shoal/highlight/rules';
import { cannotMatch, Filter, mayMatch, type FilterState } from './filter.js';
import { kindCount, outside, type LineBuffer } from './line.js';
import { match } from './machine.js';
import { compile, type Program } from './program.js';

/** A compiled pattern. One that is faulty matches nothing. */
export class Pattern {
  readonly source: string;
  readonly program: Program;
  readonly filter: Filter;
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
    this.filter = new Filter(this.program);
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

interface State {
  /** The indices of the patterns that are not ruled out, in order, and the state of the filter of each. */
  readonly candidates: readonly number[];
  readonly filters: readonly FilterState[];
  /** By the kind of the next character. It is missing where reading on would spare no work. */
  readonly next: (State | undefined)[] | undefined;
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
  readonly #patterns: readonly Pattern[];
  readonly #pool: PatternPool;
  /** By the kind of the character before the position. */
  readonly #starts = emptyRow.slice();
  readonly #states = new Map<string, State>();

  constructor(patterns: readonly Pattern[], pool: PatternPool) {
    this.#patterns = patterns;
    this.#pool = pool;
  }

  /**
   * Gives the index of the pattern with the leftmost match at or after `from`, the lowest of several, or else -1.
   * The machine's registers then hold the match.
   */
  find(line: LineBuffer, from: number): number {
    const { kinds, end } = line;
    for (let at = from; at <= end && line.fuel > 0; at++) {
      const before = at > 0 ? kinds[at - 1]! : outside;
      let state = this.#starts[before] ?? this.#start(before, line);
      let ahead = at;
      for (const limit = Math.min(end, at + maxLookahead); state.next !== undefined && ahead <= limit; ahead++)
        state = state.next[kinds[ahead]!] ?? this.#advance(state, kinds[ahead]!, line);
      const { candidates } = state;
      line.fuel -= 1 + candidates.length + ahead - at;
      for (let place = 0; place < candidates.length; place++)
        if (this.#patterns[candidates[place]!]!.matchesAt(line, at)) return candidates[place]!;
    }
    return -1;
  }

  forget(): void {
    this.#starts.fill(undefined);
    this.#states.clear();
  }

  #start(before: number, line: LineBuffer): State {
    const filters = this.#patterns.map(({ filter }) => filter.start(before));
    return (this.#starts[before] = this.#stateOf([...filters.keys()], filters, line));
  }

  #advance({ candidates, filters, next }: State, kind: number, line: LineBuffer): State {
    const advanced = filters.map((state, place) =>
      state === mayMatch ? state : this.#patterns[candidates[place]!]!.filter.after(state, kind),
    );
    return (next![kind] = this.#stateOf(candidates, advanced, line));
  }

  #stateOf(indices: readonly number[], states: readonly FilterState[], line: LineBuffer): State {
    // Only a grammar that makes new states without end ever feels this.
    line.fuel -= indices.length >> 2;
    const candidates: number[] = [];
    const filters: FilterState[] = [];
    let key = '';
    for (let place = 0; place < states.length; place++) {
      const filter = states[place]!;
      if (filter === cannotMatch) continue;
      candidates.push(indices[place]!);
      filters.push(filter);
      key += `${indices[place]} ${filter.id},`;
    }
    let state = this.#states.get(key);
    if (state) return state;
    this.#pool.charge(this);
    state = { candidates, filters, next: filters.some((filter) => filter !== mayMatch) ? emptyRow.slice() : undefined };
    this.#states.set(key, state);
    return state;
  }
}
