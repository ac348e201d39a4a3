import type { Context, Pattern } from './model.js';
import { columns, partsOfPattern, type Step } from './steps.js';

/** A context's patterns as one automaton. State 0 is the start, and an entry of 0 means stop. */
export interface Table {
  /** `columns` entries for each state. */
  readonly next: Uint16Array | Uint32Array;
  readonly accepts: readonly (Pattern | undefined)[];
}

/** Inside a word that matches nothing. */
const wordState = 1;

function join(list: number[], state: number): void {
  if (!list.includes(state)) list.unshift(state);
}

/**
 * Grows the table one pattern at a time, as Bluefish does. This is not the textbook construction, and real definitions
 * depend on the difference, so the order of the lists matters.
 */
class TableBuilder {
  next: Uint16Array | Uint32Array = new Uint16Array(64 * columns);
  readonly accepts: (Pattern | undefined)[] = [undefined, undefined];
  readonly #isSymbol = new Uint8Array(columns);

  constructor(symbols: string) {
    for (const symbol of `\0${symbols}`) this.#isSymbol[symbol.charCodeAt(0)] = 1;
    this.#isSymbol.forEach(
      (isSymbol, code) => (this.next[code] = this.next[columns + code] = isSymbol ? 0 : wordState),
    );
  }

  add(pattern: Pattern): void {
    let states = [0];
    for (const part of partsOfPattern(pattern))
      states = Array.isArray(part) ? this.#group(states, part) : this.#step(states, part);
    for (const state of states) {
      if (state > wordState && !(pattern.isRegex && this.accepts[state])) this.accepts[state] = pattern;
    }
  }

  #group(from: number[], alternatives: readonly Step[][]): number[] {
    const merged: number[] = [];
    for (const steps of alternatives) {
      for (const state of steps.reduce((states, step) => this.#step(states, step), from)) join(merged, state);
    }
    return merged;
  }

  #step(from: readonly number[], { codes, loops, optional }: Step): number[] {
    const waiting = [...from];
    const done: number[] = [];
    const reached: number[] = [];
    let fresh = 0;
    for (let at; (at = waiting.shift()) !== undefined;) {
      done.push(at);
      for (const code of codes) {
        const to = this.next[at * columns + code]!;
        if (to > wordState && (loops ? to === at : to > at)) join(reached, to);
        else if (to > wordState && loops) {
          if (!done.includes(to)) join(waiting, to);
        } else {
          if (fresh === 0) {
            fresh = this.#newState(to > wordState ? at : this.#isSymbol[code] ? undefined : wordState);
            if (loops) for (const again of codes) this.next[fresh * columns + again] = fresh;
            join(reached, fresh);
          }
          this.next[at * columns + code] = fresh;
        }
      }
    }
    if (optional) for (const state of from) join(reached, state);
    return reached;
  }

  /** Adds a row that is a copy of another, or else all stops. */
  #newState(model: number | undefined): number {
    const state = this.accepts.push(undefined) - 1;
    if (state * columns === this.next.length) {
      const larger = new (state > 0xffff ? Uint32Array : Uint16Array)(2 * this.next.length);
      larger.set(this.next);
      this.next = larger;
    }
    if (model !== undefined) this.next.copyWithin(state * columns, model * columns, (model + 1) * columns);
    return state;
  }
}

export function buildTable({ symbols, patterns }: Context): Table {
  const builder = new TableBuilder(symbols);
  for (const pattern of patterns) builder.add(pattern);
  return { next: builder.next.slice(0, builder.accepts.length * columns), accepts: builder.accepts };
}
