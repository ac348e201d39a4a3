import { Automaton, type State } from './automaton.js';
import { trailingCode } from './codes.js';
import type { Context } from '../reading/model.js';

/** Even, so that the lowest bit of an entry is free. */
const rowWidth = trailingCode + 2;

/**
 * The automata of all contexts as one array, in which each entry is worked out when a scan first needs it. A row is known
 * by its offset, and has an entry for each character code:
 *
 * - above 0, the next row, plus 1 if a new walk begins with this character;
 * - below 0, a match ends before this character, and `~entry` is the index of its pattern;
 * - 0, not known yet.
 *
 * A walk that ends without a match thus runs straight into the next one, and the scan loop is left for matches only.
 */
export class Table {
  /** Replaced when it grows. */
  entries: Int32Array = new Int32Array(64 * rowWidth);
  /** The first row is left unused, since its offset would read as "not known". */
  readonly #rows: { readonly automaton: Automaton; readonly state: State }[] = [undefined!];
  readonly #offsets = new Map<State | Context, number>();

  startRow(context: Context): number {
    if (!this.#offsets.has(context)) {
      const automaton = new Automaton(context);
      this.#offsets.set(context, this.#rowOf(automaton, automaton.start));
    }
    return this.#offsets.get(context)!;
  }

  /** The row for the inside of a word that matches nothing, in the context that `row` belongs to. */
  wordRow(row: number): number {
    const { automaton } = this.#rows[row / rowWidth]!;
    return this.#rowOf(automaton, automaton.word);
  }

  isWordRow(row: number): boolean {
    const { automaton, state } = this.#rows[row / rowWidth]!;
    return state === automaton.word;
  }

  /** Works out an entry, and stores it. */
  fill(row: number, code: number): number {
    const { automaton, state } = this.#rows[row / rowWidth]!;
    const { start } = automaton;
    const next = code === trailingCode ? state : automaton.next(state, code);
    let entry: number;
    if (next && (state !== start || code === trailingCode)) entry = this.#rowOf(automaton, next);
    else if (state.accepts) entry = ~state.accepts.index;
    else entry = this.#rowOf(automaton, automaton.next(start, code) ?? start) + 1;
    return (this.entries[row + code] = entry);
  }

  /** The index of the pattern that a walk matches if the text ends in this row, or else -1. */
  acceptedAt(row: number): number {
    const { automaton, state } = this.#rows[row / rowWidth]!;
    automaton.edgesOf(state);
    return state.accepts?.index ?? -1;
  }

  #rowOf(automaton: Automaton, state: State): number {
    let row = this.#offsets.get(state);
    if (row === undefined) {
      row = (this.#rows.push({ automaton, state }) - 1) * rowWidth;
      this.#offsets.set(state, row);
      if (row === this.entries.length) {
        const larger = new Int32Array(2 * row);
        larger.set(this.entries);
        this.entries = larger;
      }
    }
    return row;
  }
}
