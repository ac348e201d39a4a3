// Tells cheaply that a pattern cannot match at a position. It follows all ways through the pattern's steps at once, a
// character at a time, and lets pass whatever it cannot decide from the characters on either side. So it may say
// "perhaps" of a pattern that then fails, but never "no" of one that matches. The sets of steps that it meets are
// the states of an automaton, which is built as far as the text leads.

import { maybe, no, wordSet, yes } from './char-set.js';
import { lineFeed, nonAscii, outside } from './line.js';
import type { Program, Step } from './program.js';
import type { Syntax } from './syntax.js';

/** Stands for a character that is not known yet, or not any more. */
const unknown = -1;

/** Whether a lookaround's body matches, as far as the nearest character tells. */
function verdictOn(node: Syntax, kind: number, behind: boolean): number {
  if (node.kind === 'set') return node.set.table[kind]!;
  if (node.kind === 'lineStart' && behind) return kind === outside ? yes : no;
  if (node.kind === 'choice') {
    let verdict = no;
    for (let index = 0; index < node.items.length && verdict !== yes; index++)
      verdict = verdictOn(node.items[index]!, kind, behind) || verdict;
    return verdict;
  }
  const nearest = node.kind === 'sequence' ? node.items.at(behind ? -1 : 0) : node.kind === 'capture' && node.body;
  return nearest && verdictOn(nearest, kind, behind) === no ? no : maybe;
}

const passes = ({ negated }: Step, verdict: number): boolean => verdict !== (negated ? yes : no);

let walks = 0;
/** How many steps all walks have visited. */
let visits = 0;
/** Whether the last walk met a step that asks about the character before. */
let lookedBehind = false;

/**
 * Follows the steps that take no character, and gives `undefined` if one of them may end the match. Otherwise it gives,
 * if `next` is unknown, the steps that wait for it, and else the steps that come after it.
 * `wasWord` is what `wordSet` says of the character before.
 */
function walk(from: readonly Step[], before: number, wasWord: number, next: number, stopsAtCut = false) {
  const found: Step[] = [];
  const pending = from.slice();
  walks++;
  lookedBehind = false;
  for (let step; (step = pending.pop()); visits++) {
    if (step.visited === walks) continue;
    step.visited = walks;
    const { operation, set } = step;
    let goesOn = true;
    if (operation === 'choice' || operation === 'leaveIfEmpty') {
      for (let index = 0; index < step.options.length; index++) pending.push(step.options[index]!);
      goesOn = operation !== 'choice';
    } else if (operation === 'set' || operation === 'run') {
      if (next === unknown) found.push(step);
      else if (set.table[next] !== no) found.push(operation === 'run' && step.max > 1 ? step : step.next);
      goesOn = operation === 'run';
    } else if (operation === 'setBehind' || operation === 'lineStart' || step.behind) {
      if (operation === 'lookEnd') return undefined;
      lookedBehind = true;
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

/** Adds a number to a hash, which stays a small integer. */
export const mix = (hash: number, value: number): number => (Math.imul(hash ^ value, 0x9e3779b1) + 1) >>> 2;

/** What the states of one pattern's automaton share. */
interface Automaton {
  /** By a hash of their steps. Of two with one hash the later is kept, which only costs a copy. */
  readonly states: Map<number, FilterState>;
  /** An automaton can be exponentially larger than its pattern. Once this is spent, the rest is left to the machine. */
  visitsLeft: number;
}

let lastId = 0;

/** What is known of a pattern after some characters. */
export class FilterState {
  /** For hashes. */
  readonly id: number = (lastId = (lastId + 1) & 0xfffffff);
  readonly #automaton: Automaton;
  /** The steps that wait for the next character. The first state has only the pattern's start. */
  readonly #steps: readonly Step[];
  /** What `wordSet` says of the last character, or `maybe` if no step asks. It is `unknown` in the first state. */
  readonly #wasWord: number;
  /** Whether all its steps take a character, so that it needs no walk to follow them. */
  readonly #onlyTakes: boolean;
  readonly #next = new Map<number, FilterState>();
  /**
   * The steps after the last character that led anywhere, and the state that they gave for each `wasWord`, unless that
   * depended on the character. Most characters of a class lead the same way, and so need no walk.
   */
  #lastSteps: readonly Step[];
  #lastStates: (FilterState | undefined)[] | undefined = undefined;

  constructor(automaton: Automaton, steps: readonly Step[], wasWord: number, onlyTakes: boolean) {
    this.#automaton = automaton;
    this.#steps = this.#lastSteps = steps;
    this.#wasWord = wasWord;
    this.#onlyTakes = onlyTakes;
  }

  after(kind: number): FilterState {
    return this.#next.get(kind) ?? this.#follow(kind);
  }

  #follow(kind: number): FilterState {
    const automaton = this.#automaton;
    const isFirst = this.#wasWord === unknown;
    if (automaton.visitsLeft < 0) return mayMatch;
    const visitsBefore = visits;
    const own = this.#steps;
    const steps = isFirst ? own : this.#onlyTakes ? take(own, kind) : walk(own, unknown, this.#wasWord, kind);
    let next = steps ? cannotMatch : mayMatch;
    if (steps && steps.length > 0) {
      if (!this.#lastStates || !sameSteps(steps, this.#lastSteps)) {
        this.#lastSteps = steps;
        this.#lastStates = [undefined, undefined, undefined];
      }
      const wasWord = wordSet.table[kind]!;
      const known = this.#lastStates[wasWord];
      next = known ?? this.#stateOf(steps, kind);
      if (!known && !lookedBehind) this.#lastStates[wasWord] = next;
    }
    if (!isFirst) automaton.visitsLeft -= visits - visitsBefore;
    this.#next.set(kind, next);
    return next;
  }

  #stateOf(from: readonly Step[], before: number): FilterState {
    const steps = walk(from, before, maybe, unknown);
    if (!steps) return mayMatch;
    if (steps.length === 0) return cannotMatch;
    let onlyTakes = true;
    // A sum does not depend on the order in which the walk found the steps.
    let hash = 0;
    for (let index = 0; index < steps.length; index++) {
      const { id, operation } = steps[index]!;
      if (operation !== 'set' && operation !== 'run') onlyTakes = false;
      hash = (hash + mix(mix(0, id), id)) & 0x3fffffff;
    }
    const wasWord = onlyTakes ? maybe : wordSet.table[before]!;
    const { states } = this.#automaton;
    let state = states.get(hash ^ wasWord);
    if (!state || state.#wasWord !== wasWord || state.#steps.length !== steps.length || !state.#steps.every(wasVisited))
      states.set(hash ^ wasWord, (state = new FilterState(this.#automaton, steps, wasWord, onlyTakes)));
    return state;
  }
}

const wasVisited = ({ visited }: Step): boolean => visited === walks;

function sameSteps(a: readonly Step[], b: readonly Step[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

/** What `walk` gives for steps that all take a character. */
function take(steps: readonly Step[], kind: number): Step[] {
  const found: Step[] = [];
  visits += steps.length;
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index]!;
    if (step.set.table[kind] !== no) found.push(step.max > 1 ? step : step.next);
  }
  return found;
}

const outcome = (): FilterState => new FilterState({ states: new Map(), visitsLeft: -1 }, [], maybe, true);
export const cannotMatch: FilterState = /* @__PURE__ */ outcome();
export const mayMatch: FilterState = /* @__PURE__ */ outcome();

/** The first state of a pattern's automaton. The first character that it reads is the one before the position. */
export const filterOf = ({ start, steps }: Program): FilterState =>
  new FilterState({ states: new Map(), visitsLeft: 20_000 + 300 * steps.length }, [start], unknown, false);
