// Tells cheaply that a pattern cannot match at a position. It follows all ways through the pattern's steps at once, a
// character at a time, and lets pass whatever it cannot decide from the characters on either side. So it may say
// "perhaps" of a pattern that then fails, but never "no" of one that matches. The sets of steps that it meets are
// the states of an automaton, which is built as far as the text leads.

import { maybe, no, wordSet, yes } from './char-set.js';
import { lineFeed, nonAscii, outside } from './line.js';
import { optionsOf, type Program, type Step } from './program.js';
import type { Syntax } from './syntax.js';

/** Stands for a character that is not known yet, or not any more. */
const unknown = -1;

/** Whether a lookaround's body matches, as far as the nearest character tells. */
function verdictOn(node: Syntax, kind: number, behind: boolean): number {
  if (node.kind === 'set') return node.set.table[kind]!;
  if (node.kind === 'lineStart' && behind) return kind === outside ? yes : no;
  if (node.kind === 'choice') {
    const verdicts = optionsOf(node).map((option) => verdictOn(option, kind, behind));
    return verdicts.includes(yes) ? yes : verdicts.includes(maybe) ? maybe : no;
  }
  const nearest = node.kind === 'sequence' ? node.items.at(behind ? -1 : 0) : node.kind === 'capture' && node.body;
  return nearest && verdictOn(nearest, kind, behind) === no ? no : maybe;
}

const passes = ({ negated }: Step, verdict: number): boolean => verdict !== (negated ? yes : no);

let walks = 0;
/** How many steps all walks have visited. */
let visits = 0;

/**
 * Follows the steps that take no character, and gives `undefined` if one of them may end the match. Otherwise it gives,
 * if `next` is unknown, the steps that wait for it, and else the steps that come after it.
 * `wasWord` is what `wordSet` says of the character before.
 */
function walk(from: readonly Step[], before: number, wasWord: number, next: number, stopsAtCut = false) {
  const found: Step[] = [];
  const pending = [...from];
  walks++;
  for (let step; (step = pending.pop()); visits++) {
    if (step.visited === walks) continue;
    step.visited = walks;
    const { operation, set } = step;
    let goesOn = true;
    if (operation === 'choice' || operation === 'leaveIfEmpty') {
      for (const option of step.options) pending.push(option);
      goesOn = operation !== 'choice';
    } else if (operation === 'set' || operation === 'run') {
      if (next === unknown) found.push(step);
      else if (set.table[next] !== no) found.push(operation === 'run' && step.max > 1 ? step : step.next);
      goesOn = operation === 'run';
    } else if (operation === 'setBehind' || operation === 'lineStart' || step.behind) {
      if (operation === 'lookEnd') return undefined;
      if (before === unknown) goesOn = true;
      else if (operation === 'lineStart') goesOn = before === outside;
      else goesOn = passes(step, step.syntax ? verdictOn(step.syntax, before, true) : set.table[before]!);
    } else if (operation === 'look' && !step.negated) {
      // Both the body and what follows must match. The body is followed, since grammars put their conditions there.
      pending.push(step.options[0]!);
      goesOn = false;
    } else if (
      operation === 'look' ||
      operation === 'setAhead' ||
      operation === 'boundary' ||
      operation === 'lineEnd'
    ) {
      if (next === unknown) found.push(step);
      goesOn = next !== unknown && passes(step, verdictAhead(step, wasWord, next));
    } else if (operation === 'cut' ? stopsAtCut : ends.has(operation)) {
      return undefined;
    }
    if (goesOn) pending.push(step.next);
  }
  return found;
}

/** Past these the filter cannot see. */
const ends = new Set<Step['operation']>(['accept', 'lookEnd', 'back', 'backReference', 'call']);

function verdictAhead({ operation, set, syntax }: Step, wasWord: number, next: number): number {
  if (syntax) return verdictOn(syntax, next, false);
  if (operation === 'setAhead') return set.table[next]!;
  if (operation === 'lineEnd') return next === lineFeed || next === outside ? yes : no;
  return wasWord === maybe || next === nonAscii ? maybe : wasWord === wordSet.table[next] ? no : yes;
}

/**
 * Whether the machine has to try a step before a character of some kind. The end of an atomic group counts as success,
 * since a way that gets there shuts out the later ones, whatever follows.
 */
export const isViable = (step: Step, next: number): boolean =>
  step.operation === 'set' ? step.set.table[next] !== no : walk([step], unknown, maybe, next, true)?.length !== 0;

/** What is known of a pattern after some characters. */
export interface FilterState {
  /** Unique among the states of one filter. */
  readonly id: number;
  readonly steps: readonly Step[];
  readonly wasWord: number;
  readonly next: Map<number, FilterState>;
}

export const cannotMatch: FilterState = { id: 0, steps: [], wasWord: maybe, next: new Map() };
export const mayMatch: FilterState = { ...cannotMatch, id: 1 };

/** The automaton of one pattern. */
export class Filter {
  readonly #start: Step;
  readonly #starts = new Map<number, FilterState>();
  readonly #states = new Map<string, FilterState>();
  /** An automaton can be exponentially larger than its pattern. Once this is spent, the rest is left to the machine. */
  #visitsLeft: number;

  constructor({ start, steps }: Program) {
    this.#start = start;
    this.#visitsLeft = 20_000 + 300 * steps.length;
  }

  /** The state at a position that comes after a character of the kind `before`. */
  start(before: number): FilterState {
    let state = this.#starts.get(before);
    if (!state) this.#starts.set(before, (state = this.#stateOf([this.#start], before)));
    return state;
  }

  after(state: FilterState, kind: number): FilterState {
    let next = state.next.get(kind);
    if (next) return next;
    if (this.#visitsLeft < 0) return mayMatch;
    const visitsBefore = visits;
    const steps = walk(state.steps, unknown, state.wasWord, kind);
    state.next.set(kind, (next = steps ? this.#stateOf(steps, kind) : mayMatch));
    this.#visitsLeft -= visits - visitsBefore;
    return next;
  }

  #stateOf(from: readonly Step[], before: number): FilterState {
    const steps = from.length === 0 ? from : walk(from, before, maybe, unknown)?.sort((a, b) => a.id - b.id);
    if (!steps) return mayMatch;
    if (steps.length === 0) return cannotMatch;
    const wasWord = wordSet.table[before]!;
    let key = String(wasWord);
    for (const { id } of steps) key += ` ${id}`;
    let state = this.#states.get(key);
    if (!state) this.#states.set(key, (state = { id: this.#states.size + 2, steps, wasWord, next: new Map() }));
    return state;
  }
}
