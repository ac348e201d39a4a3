import { lineEnd, otherCharacter, type CharSet } from '../rules/char-set.js';
import type { Line } from '../rules/line-scanner.js';
import type { Program, Step } from './program.js';
import { foldCase } from '../rules/word-trie.js';

/**
 * What is left to try, three numbers each: a step, and the highest and the lowest position at which to try it.
 * A negative step is a register to restore. One stack serves all machines, for none runs inside another.
 */
const stack: number[] = [];

function push(top: number, step: number, high: number, low: number): number {
  stack[top] = step;
  stack[top + 1] = high;
  stack[top + 2] = low;
  return top + 3;
}

function isBoundary({ text, from, to }: Line, at: number, word: CharSet): boolean {
  return (at > from && word.has(text.charCodeAt(at - 1))) !== (at < to && word.has(text.charCodeAt(at)));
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

/** A backtracking matcher that pays for all its work with fuel, and fails when that runs out. */
export class Machine {
  fuel: number = 0;
  searchStart: number = 0;
  /** The bytes that each position takes in a record of what was tried. */
  readonly stride: number;
  readonly #program: Program;
  readonly #word: CharSet;
  readonly #longest: boolean;
  readonly #registers: Int32Array;

  constructor(program: Program, word: CharSet, longest: boolean) {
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

  #run(line: Line, step: Step, at: number, base: number, longest: boolean, tried: Uint8Array | undefined): number {
    const { text, from, to } = line;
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
          passes = isBoundary(line, at, this.#word);
          break;
        case 'run': {
          const set = step.set!;
          const start = at;
          const low = at + step.min;
          const limit = Math.min(to, at + step.max);
          // An open-ended run that reaches a position where it has been before has nothing new to find from there.
          const isNoted = tried !== undefined && step.max > to - from;
          if (tried && !isNoted && wasTried(tried, this.stride, step, at - from)) break;
          for (const plain = isNoted ? Math.min(low, to) : limit; at < plain && set.has(text.charCodeAt(at));) at++;
          if (isNoted && at === low) {
            for (at--; at < low || (at < to && set.has(text.charCodeAt(at))); at++)
              if (wasTried(tried, this.stride, step, at + 1 - from)) break;
          }
          this.fuel -= Math.max(0, at - start);
          if (at >= low) top = push(top, step.next.id, at, step.next.operation === 'accept' ? at : low);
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
          const ahead = at < to ? Math.min(text.charCodeAt(at), otherCharacter) : lineEnd;
          const viable = step.viable?.[ahead] ?? viableOptions(step, ahead);
          if (viable.length === 0) break;
          for (let index = viable.length - 1; index > 0; index--, this.fuel--)
            top = push(top, viable[index]!.id, at, at);
          step = viable[0]!;
          continue;
        }
        case 'set':
          passes = at < to && step.set!.has(text.charCodeAt(at++));
          break;
        case 'look':
        case 'atomic': {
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
          passes = !isBoundary(line, at, this.#word);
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
      for (;;) {
        if (top === base) return best;
        const id = stack[(top -= 3)]!;
        at = stack[top + 1]!;
        if (id < 0) {
          registers[~id] = at;
          continue;
        }
        const low = stack[top + 2]!;
        const { outlook } = (step = this.#program.steps[id]!);
        if (at === to && outlook[lineEnd] === 0) at--;
        while (at >= low && at < to && outlook[Math.min(text.charCodeAt(at), otherCharacter)] === 0) at--;
        if (at > low) top = push(top, id, at - 1, low);
        if (at >= low) break;
      }
    }
    return -1;
  }

  #store(top: number, register: number, value: number): number {
    const before = this.#registers[register]!;
    this.#registers[register] = value;
    return push(top, ~register, before, 0);
  }
}

function viableOptions(step: Step, ahead: number): readonly Step[] {
  step.viable ??= Array.from({ length: lineEnd + 1 });
  return (step.viable[ahead] = step.options.filter(({ outlook }) => outlook[ahead] === 1));
}
