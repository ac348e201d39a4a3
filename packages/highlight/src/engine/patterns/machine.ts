// A backtracking matcher for the regular expressions in users' language definitions. The built-in `RegExp` cannot be
// stopped, and one careless pattern would freeze the window. This machine counts its work, as fuel, and gives up when
// that is spent.
//
// A pattern is compiled to a graph of `Step`s (see program.ts). The machine is at one step and one position in the
// line. If the step passes, it goes on to `step.next`. Where there is more than one way on, it takes the first and
// pushes the others on the backtrack stack. If a step fails, it pops the stack and goes on from there; with the stack
// empty there is no match.
//
// Two things keep it quick. Each step has a first set, the characters that can come next if it is to lead to a match,
// so hopeless ways are never tried. And a pattern that backtracks a lot gets a memo, `tried`, with one bit for each
// branching step at each position: `stride` bytes for a position, in which a step's bit is its `slot`. No step is then
// tried twice in one place, which makes the time linear.

import { lineEnd, otherCharacter, type CharSet } from '../rules/char-set.js';
import type { LineIndex } from '../rules/line-index.js';
import type { Line } from '../rules/line-scanner.js';
import type { Program, Step } from './program.js';
import { foldCase } from '../rules/word-trie.js';

/**
 * The backtrack stack, with three numbers for each entry. `[step, high, low]` says to try the step with that id at each
 * position from `high` down to `low`, so that `a*` pushes one entry however much it took. `[~register, value, 0]` says to
 * put an old value back in a register. All machines share the stack, since none runs inside another.
 */
const stack: number[] = [];

/** Writes an entry at `top`, and gives the new top. */
function push(top: number, step: number, high: number, low: number): number {
  stack[top] = step;
  stack[top + 1] = high;
  stack[top + 2] = low;
  return top + 3;
}

/** Whether a set has the character at `at`. The index is quicker to read than the text, but knows only ASCII. */
function holds(set: CharSet, text: string, { characters, from }: LineIndex, at: number): boolean {
  const character = characters[at - from]!;
  return character < otherCharacter ? set.first[character] === 1 : set.has(text.charCodeAt(at));
}

function isBoundary({ text, from, to }: Line, index: LineIndex, at: number, word: CharSet): boolean {
  return (at > from && holds(word, text, index, at - 1)) !== (at < to && holds(word, text, index, at));
}

function sameText(text: string, a: number, b: number, length: number, ignoreCase: boolean): boolean {
  for (let index = 0; index < length; index++) {
    const [one, other] = [text.charCodeAt(a + index), text.charCodeAt(b + index)];
    if (one !== other && !(ignoreCase && foldCase(one) === foldCase(other))) return false;
  }
  return true;
}

/** Notes that a step is tried at an offset, and tells whether it was before. */
function wasTried(tried: Uint8Array, stride: number, { slot }: Step, offset: number): boolean {
  const index = offset * stride + (slot >> 3);
  const before = tried[index]!;
  return (tried[index] = before | (1 << (slot & 7))) === before;
}

/** Runs one compiled pattern. */
export class Machine {
  /** How many more steps it may take. Below 0 after a match, it gave up. */
  fuel: number = 0;
  /** The position that `\G` matches. */
  searchStart: number = 0;
  /** The bytes that each position takes in a record of what was tried. */
  readonly stride: number;
  readonly #program: Program;
  readonly #word: CharSet;
  readonly #longest: boolean;
  readonly #index: LineIndex;
  /** Positions: three for each group that is referred to, and one for each loop whose body can be empty. */
  readonly #registers: Int32Array;

  constructor(program: Program, word: CharSet, longest: boolean, index: LineIndex) {
    this.#index = index;
    this.#program = program;
    this.#word = word;
    this.#longest = longest;
    this.#registers = new Int32Array(program.registers);
    this.stride = (program.slots + 7) >> 3;
  }

  /** The end of the match that starts at `at`, or -1. With `tried`, no step is tried twice at one position. */
  match(line: Line, at: number, tried: Uint8Array | undefined): number {
    if (this.#registers.length > 0) {
      this.#registers.fill(-1);
      this.fuel -= this.#registers.length >> 4;
    }
    const end = this.#run(line, this.#program.start, at, 0, this.#longest, tried);
    if (stack.length > 100_000) stack.length = 0;
    return end;
  }

  /** Matches from `step` on, using the stack above `base`. A lookaround or an atomic group is a run of its own. */
  #run(line: Line, step: Step, at: number, base: number, longest: boolean, tried: Uint8Array | undefined): number {
    const { text, from, to } = line;
    const lineIndex = this.#index;
    const { characters, from: indexFrom } = lineIndex;
    const registers = this.#registers;
    let top = base;
    let best = -1;
    while (--this.fuel >= 0) {
      let passes = false;
      switch (step.operation) {
        case 'char':
          passes = at < to && text.charCodeAt(at++) === step.value;
          break;
        case 'boundary':
          passes = isBoundary(line, lineIndex, at, this.#word);
          break;
        case 'run': {
          // A greedy repetition of one character class takes all that it can, and gives back through the stack.
          const set = step.set!;
          const start = at;
          const low = at + step.min;
          const limit = Math.min(to, at + step.max);
          // An open-ended run that reaches a position where it has been before has nothing new to find from there.
          const isMemoised = tried !== undefined && step.max > to - from;
          if (tried && !isMemoised && wasTried(tried, this.stride, step, at - from)) break;
          const plain = isMemoised ? Math.min(low, to) : limit;
          while (at < plain && holds(set, text, lineIndex, at)) at++;
          if (isMemoised && at === low) {
            for (at--; at < low || (at < to && set.has(text.charCodeAt(at))); at++)
              if (wasTried(tried, this.stride, step, at + 1 - from)) break;
          }
          this.fuel -= Math.max(0, at - start);
          if (at < low) break;
          if (step.next.operation === 'accept') passes = true;
          else if (!step.keepsAscii || !lineIndex.isAscii) top = push(top, step.next.id, at, low);
          else passes = step.next.first[at < to ? characters[at - indexFrom]! : lineEnd] === 1;
          break;
        }
        case 'words':
          for (let node = 0; at < to && (node = step.trie!.step(node, text.charCodeAt(at++))) > 0; this.fuel--)
            if (step.trie!.wordAt(node) >= 0) top = push(top, step.next.id, at, at);
          break;
        case 'accept':
          if (!longest || at === to) return at;
          best = Math.max(best, at);
          break;
        case 'choice': {
          if (tried && wasTried(tried, this.stride, step, at - from)) break;
          const ahead = at < to ? characters[at - indexFrom]! : lineEnd;
          const viable = step.viable?.[ahead] ?? viableOptions(step, ahead);
          if (viable.length === 0) break;
          for (let index = viable.length - 1; index > 0; index--, this.fuel--)
            top = push(top, viable[index]!.id, at, at);
          step = viable[0]!;
          continue;
        }
        case 'set':
          passes = at < to && holds(step.set!, text, lineIndex, at++);
          break;
        case 'look':
        case 'atomic': {
          // The inner run's entries are dropped when it ends, so the registers are saved here for backtracking.
          for (let index = 0; index < registers.length; index++, this.fuel--)
            top = push(top, ~index, registers[index]!, 0);
          this.fuel -= 2;
          const end = this.#run(line, step.options[0]!, at, top, false, undefined);
          passes = end >= 0 !== step.negated;
          if (step.operation === 'atomic') at = end;
          break;
        }
        case 'lineStart':
          passes = at === from && line.startsLine;
          break;
        case 'lineEnd':
          passes = at === to && line.endsLine;
          break;
        case 'setBehind':
          passes = at > from && step.set!.has(text.charCodeAt(--at));
          break;
        case 'notBoundary':
          passes = !isBoundary(line, lineIndex, at, this.#word);
          break;
        case 'searchStart':
          passes = at === this.searchStart;
          break;
        case 'mark':
          top = this.#store(top, step.value, at);
          passes = true;
          break;
        case 'leaveIfEmpty':
          step = registers[step.value] === at ? step.options[0]! : step.next;
          continue;
        case 'capture':
          top = this.#store(top, step.value + 1, Math.min(at, registers[step.value]!));
          top = this.#store(top, step.value + 2, Math.max(at, registers[step.value]!));
          passes = true;
          break;
        case 'captured':
          passes = registers[step.value + 1]! >= 0;
          break;
        case 'backReference': {
          const held = registers[step.value + 1]!;
          const length = registers[step.value + 2]! - held;
          const start = step.behind ? at - length : at;
          if (start < from || start + length > to) break;
          this.fuel -= length;
          passes = sameText(text, held, start, length, step.ignoreCase);
          at = step.behind ? start : start + length;
        }
      }
      if (passes) {
        step = step.next;
        continue;
      }
      // Backtrack: restore registers until an entry has a position left at which its step can begin.
      for (;;) {
        if (top === base) return best;
        const id = stack[(top -= 3)]!;
        at = stack[top + 1]!;
        if (id < 0) {
          registers[~id] = at;
          continue;
        }
        const low = stack[top + 2]!;
        const { first } = (step = this.#program.steps[id]!);
        if (at === to && first[lineEnd] === 0) at--;
        while (at >= low && at < to && first[characters[at - indexFrom]!] === 0) at--;
        if (at > low) top = push(top, id, at - 1, low);
        if (at >= low) break;
      }
    }
    return -1;
  }

  /** Sets a register in a way that backtracking undoes. */
  #store(top: number, register: number, value: number): number {
    const before = this.#registers[register]!;
    this.#registers[register] = value;
    return push(top, ~register, before, 0);
  }
}

/** The options of a choice that can begin with the character `ahead`. They are remembered on the step. */
function viableOptions(step: Step, ahead: number): readonly Step[] {
  step.viable ??= Array.from({ length: lineEnd + 1 });
  return (step.viable[ahead] = step.options.filter(({ first }) => first[ahead] === 1));
}
