import type { Context, Pattern } from '../reading/model.js';
import { columns, literalStep, partsOfRegex, type Step } from './steps.js';

/** A row of a context's table. */
export interface State {
  /** Orders states as if every pattern had been added at once: by pattern, then by step. */
  readonly birth: number;
  /** Whether a character that is no symbol, and has no edge, leads into a word that matches nothing. */
  readonly inWord: boolean;
  /** By character code. Missing until the state is first looked at. */
  edges: Map<number, State> | undefined;
  /** Until then, the literals that came this far: for each its order, and the index of its next character. */
  readonly waiting: number[];
  accepts: Pattern | undefined;
}

const newState = (birth: number, inWord: boolean, edges?: Map<number, State>): State => ({
  birth,
  inWord,
  edges,
  waiting: [],
  accepts: undefined,
});

const stepsPerPattern = 2 ** 24;

/** Work is counted in comparisons of two states. Looking an edge up costs about as much as twenty. */
const workPerEdge = 20;
/** About a third of a second. */
const mostWorkOnTrial = 300_000_000;

/** Where a literal's step leads if an earlier one has made its edges, as it has for most words of a long list. */
function beatenPath({ edges, birth }: State, { codes }: Step): State | undefined {
  const to = edges!.get(codes[0]!);
  return to && to.birth > birth && to === edges!.get(codes.at(-1)!) ? to : undefined;
}

/**
 * A context's patterns as one automaton, grown one pattern at a time as Bluefish does. This is not the textbook
 * construction, and real definitions depend on the difference, so the order of the lists matters.
 *
 * A literal stops at the first state that nobody has looked at, and goes on when somebody does. Nothing else leads to
 * the states behind it, so the result is the same, and PHP's thousands of functions cost nothing until one is used.
 */
export class Automaton {
  readonly start: State = newState(0, true, new Map());
  /** Inside a word that matches nothing. */
  readonly word: State = newState(0, true, new Map());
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

  constructor({ symbols, patterns }: Pick<Context, 'symbols' | 'patterns'>, onOverlap?: (earlier: Pattern, later: Pattern) => void) {
    for (const symbol of `\0${symbols}`) this.#isSymbol[symbol.charCodeAt(0)] = 1;
    this.#onOverlap = onOverlap;
    for (const pattern of patterns) this.add(pattern);
  }

  add(pattern: Pattern): void {
    const order = this.#patterns.push(pattern) - 1;
    if (pattern.isRegex) this.#addRegex(order);
    else this.#addLiteral([this.start], order, 0);
  }

  /** Where a character leads. `undefined` means stop. After this call, `state.accepts` is final. */
  next(state: State, code: number): State | undefined {
    return this.edgesOf(state).get(code) ?? (state.inWord && !this.#isSymbol[code] ? this.word : undefined);
  }

  edgesOf(state: State): Map<number, State> {
    if (!state.edges) {
      state.edges = new Map();
      const waiting = state.waiting.splice(0);
      for (let at = 0; at < waiting.length; at += 2) this.#addLiteral([state], waiting[at]!, waiting[at + 1]!);
    }
    return state.edges;
  }

  #addLiteral(states: State[], order: number, index: number): void {
    const pattern = this.#patterns[order]!;
    for (; states.length > 1 || states[0]!.edges; index++) {
      if (index === pattern.source.length) return this.#accept(states, pattern);
      const step = literalStep(pattern, index);
      const known = states.length === 1 && beatenPath(states[0]!, step);
      if (known) states[0] = known;
      else states = this.#step(states, step, order * stepsPerPattern + index + 1);
    }
    states[0]!.waiting.push(order, index);
  }

  #addRegex(order: number): void {
    const pattern = this.#patterns[order]!;
    let birth = order * stepsPerPattern;
    const step = (from: State[], next: Step): State[] => this.#step(from, next, ++birth);
    let states = [this.start];
    for (const part of partsOfRegex(pattern)) {
      const from = states;
      if (!Array.isArray(part)) states = step(from, part);
      else {
        states = [];
        for (const steps of part) for (const state of steps.reduce(step, from)) this.#join(states, state);
      }
    }
    this.#accept(states, pattern);
  }

  #accept(states: readonly State[], pattern: Pattern): void {
    for (const state of states) {
      this.edgesOf(state);
      if (state.accepts && state.accepts !== pattern) this.#onOverlap?.(state.accepts, pattern);
      if (state !== this.start && !(pattern.isRegex && state.accepts)) state.accepts = pattern;
    }
  }

  #join(list: State[], state: State): void {
    this.#workLeft -= list.length;
    if (this.#workLeft > 0 && !list.includes(state)) list.unshift(state);
  }

  #step(from: readonly State[], { codes, loops, optional }: Step, birth: number): State[] {
    if (this.#workLeft <= 0) return [];
    const queue = [...from];
    const done = loops ? new Set<State>() : undefined;
    const reached: State[] = [];
    let fresh: State | undefined;
    for (let at; (at = queue.shift());) {
      const edges = this.edgesOf(at);
      done?.add(at);
      this.#workLeft -= codes.length * workPerEdge;
      for (const code of codes) {
        const to = edges.get(code);
        if (to && (loops ? to === at : to.birth > at.birth)) this.#join(reached, to);
        else if (to && loops) {
          if (!done!.has(to)) this.#join(queue, to);
        } else {
          if (!fresh) {
            fresh = to ? newState(birth, at.inWord, new Map(edges)) : newState(birth, !this.#isSymbol[code]);
            if (loops) for (const again of codes) this.edgesOf(fresh).set(again, fresh);
            this.#join(reached, fresh);
          }
          edges.set(code, fresh);
        }
      }
    }
    if (optional) for (const state of from) this.#join(reached, state);
    return reached;
  }
}
