// The patterns of a context are matched all at once, by one deterministic automaton. It is built like a trie: a pattern
// is a series of steps, each a set of characters, and adding it means following the edges that earlier patterns have
// made and making a new state where they run out. A step can lead to several states, so the pattern is followed from a
// list of current states, and those that are left after its last step accept it.
//
// This is not the textbook subset construction. Patterns that begin alike share states, so a loop in one can change what
// another matches. Real definitions were written against that behaviour of Bluefish, which is why the order of the
// patterns, of the lists of states and of the character codes must stay as it is here.
//
// The data is a graph of `State` objects, each with a map from character codes to states. Only the edges that patterns
// made are stored; `next` supplies the others. `Table` copies the states that a text reaches into rows of numbers.
//
// Literals are added lazily. A literal stops at the first state whose edges nobody has asked for, and is noted there as
// pending. Nothing else leads to the states behind that one, so the result is the same as if it had been added at once,
// and PHP's thousands of functions cost nothing until one is used.
import type { Context, Pattern } from '../reading/model.js';
import { columns, literalStep, partsOfRegex, type Step } from './steps.js';

/** A state of the automaton, which becomes a row of the context's table. */
export interface State {
  /**
   * Its place in the order in which states would be made if nothing were lazy: by pattern, then by step. An edge to a
   * higher rank is a forward edge, and any other is part of a loop.
   */
  readonly rank: number;
  /** Whether a character that is no symbol, and has no edge, leads into a word that matches nothing. */
  readonly inWord: boolean;
  /** The next state for each character code. It is `undefined` until `edgesOf` expands the state. */
  edges: Map<number, State> | undefined;
  /** Until then, the literals that came this far, as pairs of numbers: the pattern's index, and that of its next character. */
  readonly pending: number[];
  /** The pattern that has matched if the scan stops here. */
  accepts: Pattern | undefined;
}

const newState = (rank: number, inWord: boolean, edges?: Map<number, State>): State => ({
  rank,
  inWord,
  edges,
  pending: [],
  accepts: undefined,
});

/** A rank is the pattern's index times this, plus the number of the step. */
const ranksPerPattern = 2 ** 24;

/** Work is counted in comparisons of two states. Looking an edge up costs about as much as twenty. */
const workPerEdge = 20;
/** About a third of a second. */
const mostWorkOnTrial = 300_000_000;

/**
 * Where a literal's step leads if a forward edge for it exists already, in both letter cases if it has two. That is so
 * for most steps of a long list of words, which share their prefixes.
 */
function existingTarget({ edges, rank }: State, { codes }: Step): State | undefined {
  const target = edges!.get(codes[0]!);
  return target && target.rank > rank && target === edges!.get(codes.at(-1)!) ? target : undefined;
}

/** The automaton of one context. */
export class Automaton {
  readonly start: State = newState(0, true, new Map());
  /** The state inside a word that matches nothing. */
  readonly word: State = newState(0, true, new Map());
  /** By character code, 1 for the characters that end a word. */
  readonly #isSymbol = new Uint8Array(columns);
  readonly #patterns: Pattern[] = [];
  readonly #onOverlap: ((earlier: Pattern, later: Pattern) => void) | undefined;
  #workLeft = Infinity;

  /** Tries a pattern out in an automaton of its own, and gives up if that is too much work. */
  static isQuickToAdd(pattern: Pattern): boolean {
    const trial = new Automaton({ symbols: '', patterns: [] });
    trial.#workLeft = mostWorkOnTrial;
    trial.add(pattern);
    return trial.#workLeft > 0;
  }

  /** `onOverlap` is told when two patterns end in the same state. */
  constructor(
    { symbols, patterns }: Pick<Context, 'symbols' | 'patterns'>,
    onOverlap?: (earlier: Pattern, later: Pattern) => void,
  ) {
    for (const symbol of `\0${symbols}`) this.#isSymbol[symbol.charCodeAt(0)] = 1;
    this.#onOverlap = onOverlap;
    for (const pattern of patterns) this.add(pattern);
  }

  add(pattern: Pattern): void {
    const patternIndex = this.#patterns.push(pattern) - 1;
    if (pattern.isRegex) this.#addRegex(patternIndex);
    else this.#addLiteral([this.start], patternIndex, 0);
  }

  /** Where a character leads. `undefined` means stop. After this call, `state.accepts` is final. */
  next(state: State, code: number): State | undefined {
    return this.edgesOf(state).get(code) ?? (state.inWord && !this.#isSymbol[code] ? this.word : undefined);
  }

  /** The edges of a state. The first call expands it, by taking each of its pending literals one step further. */
  edgesOf(state: State): Map<number, State> {
    if (!state.edges) {
      state.edges = new Map();
      const pending = state.pending.splice(0);
      for (let at = 0; at < pending.length; at += 2) this.#addLiteral([state], pending[at]!, pending[at + 1]!);
    }
    return state.edges;
  }

  /** Adds a literal from the character at `offset` on, until it ends or its only current state is not yet expanded. */
  #addLiteral(current: State[], patternIndex: number, offset: number): void {
    const pattern = this.#patterns[patternIndex]!;
    for (; current.length > 1 || current[0]!.edges; offset++) {
      if (offset === pattern.source.length) return this.#accept(current, pattern);
      const step = literalStep(pattern, offset);
      const target = current.length === 1 && existingTarget(current[0]!, step);
      if (target) current[0] = target;
      else current = this.#addStep(current, step, patternIndex * ranksPerPattern + offset + 1);
    }
    current[0]!.pending.push(patternIndex, offset);
  }

  #addRegex(patternIndex: number): void {
    const pattern = this.#patterns[patternIndex]!;
    let rank = patternIndex * ranksPerPattern;
    const addStep = (from: State[], step: Step): State[] => this.#addStep(from, step, ++rank);
    let current = [this.start];
    for (const part of partsOfRegex(pattern)) {
      const from = current;
      if (!Array.isArray(part)) current = addStep(from, part);
      else {
        // Each alternative of a group starts from the same states, and the group ends wherever one of them does.
        current = [];
        for (const steps of part) for (const state of steps.reduce(addStep, from)) this.#prepend(current, state);
      }
    }
    this.#accept(current, pattern);
  }

  /** A literal takes a state over from an earlier pattern, and a regex does not. Nothing matches the empty text. */
  #accept(states: readonly State[], pattern: Pattern): void {
    for (const state of states) {
      this.edgesOf(state);
      if (state.accepts && state.accepts !== pattern) this.#onOverlap?.(state.accepts, pattern);
      if (state !== this.start && !(pattern.isRegex && state.accepts)) state.accepts = pattern;
    }
  }

  /** Puts a state at the front of a list, unless it is in the list already. */
  #prepend(list: State[], state: State): void {
    this.#workLeft -= list.length;
    if (this.#workLeft > 0 && !list.includes(state)) list.unshift(state);
  }

  /**
   * Takes one step from each of the current states, and gives the states that it reaches. A plain step follows forward
   * edges. A looping step goes along all edges for its characters until it meets a state that leads to itself. Where
   * there is no edge to follow, one is pointed at the step's new state, of which there is at most one.
   */
  #addStep(current: readonly State[], { codes, loops, optional }: Step, rank: number): State[] {
    if (this.#workLeft <= 0) return [];
    const worklist = [...current];
    const visited = loops ? new Set<State>() : undefined;
    const reached: State[] = [];
    let created: State | undefined;
    for (let state; (state = worklist.shift());) {
      const edges = this.edgesOf(state);
      visited?.add(state);
      this.#workLeft -= codes.length * workPerEdge;
      for (const code of codes) {
        const target = edges.get(code);
        if (target && (loops ? target === state : target.rank > state.rank)) this.#prepend(reached, target);
        else if (target && loops) {
          if (!visited!.has(target)) this.#prepend(worklist, target);
        } else {
          if (!created) {
            // A state that replaces the edge of a loop is a copy of the one that it leaves, so that the loop goes on.
            created = target ? newState(rank, state.inWord, new Map(edges)) : newState(rank, !this.#isSymbol[code]);
            if (loops) for (const repeated of codes) this.edgesOf(created).set(repeated, created);
            this.#prepend(reached, created);
          }
          edges.set(code, created);
        }
      }
    }
    if (optional) for (const state of current) this.#prepend(reached, state);
    return reached;
  }
}
