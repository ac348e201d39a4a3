// A backtracking matcher with Oniguruma's meaning. The built-in `RegExp` cannot be stopped, so one careless pattern would
// freeze the window; it is also slow to say where groups lie. This machine counts its steps against the line's fuel.
//
// It is at one step and one position. Where there is more than one way on, it takes the first and leaves an entry on
// the stack. When a step fails, it goes back to the top entry, and with the stack empty there is no match.

import { casesOf, maybe, yes, type CharSet } from './char-set.js';
import { isViable } from './filter.js';
import { kindCount, lineFeed, type LineBuffer } from './line.js';
import { registerCount, type Program, type Step } from './program.js';

/** Four numbers for each entry: a step's id, a position, what is left to try there, and the trail's height. */
const stack = new Int32Array(1 << 20);
/** Two numbers for each change of a register that backtracking has to undo: the register and its old value. */
const trail = new Int32Array(1 << 20);
let trailTop = 0;

/** After a match, group `n` lies between the positions at `2n` and `2n + 1`, which are -1 if it took no part. */
export const registers: Int32Array = new Int32Array(registerCount).fill(-1);

function store(register: number, value: number): void {
  trail[trailTop++] = register;
  trail[trailTop++] = registers[register]!;
  registers[register] = value;
}

function undoTo(height: number): void {
  for (; trailTop > height; trailTop -= 2) registers[trail[trailTop - 2]!] = trail[trailTop - 1]!;
}

function push(top: number, step: Step, at: number, rest: number): number {
  stack[top] = step.id;
  stack[top + 1] = at;
  stack[top + 2] = rest;
  stack[top + 3] = trailTop;
  return top + 4;
}

function holds(set: CharSet, line: LineBuffer, at: number): boolean {
  const answer = set.table[line.kinds[at]!];
  return answer === yes || (answer === maybe && set.has(line.codes[at]!));
}

const emptyRow: (readonly Step[] | undefined)[] = Array.from({ length: kindCount });

function findViable(step: Step, kind: number): readonly Step[] {
  const ways = step.operation === 'run' ? [step.next] : step.options;
  return ((step.viable ??= emptyRow.slice())[kind] = ways.filter((way) => isViable(way, kind)));
}

/** The ways on from a choice or a run that can begin with a character of some kind. */
const viable = (step: Step, kind: number): readonly Step[] => step.viable?.[kind] ?? findViable(step, kind);

/** The end of a copy of a group's text at `at`, or -1. */
function endOfCopy({ group, ignoreCase }: Step, { codes, end }: LineBuffer, at: number): number {
  const [from, to] = [registers[2 * group]!, registers[2 * group + 1]!];
  if (from < 0 || at + to - from > end) return -1;
  for (let index = from; index < to; index++, at++)
    if (codes[index] !== codes[at] && !(ignoreCase && casesOf(codes[index]!).includes(codes[at]!))) return -1;
  return at;
}

/** Gives the end of the match that begins at `start`, or -1 if there is none or if `allowance` steps do not find it. */
export function match({ start: first, steps }: Program, line: LineBuffer, start: number, allowance: number): number {
  const { kinds } = line;
  const reserve = Math.max(0, line.fuel - allowance);
  let fuel = line.fuel;
  let step = first;
  let at = start;
  let kept = start;
  let top = 0;
  undoTo(0);

  while (--fuel > reserve && top < stack.length && trailTop < trail.length - 4) {
    let passes = true;
    switch (step.operation) {
      case 'set':
        passes = holds(step.set, line, at++);
        break;
      case 'run': {
        const from = at;
        for (const limit = at + step.max; at < limit && holds(step.set, line, at);) at++;
        fuel -= at - from;
        if (at > from && !step.possessive) top = push(top, step, at - 1, from);
        break;
      }
      case 'mark':
        store(step.register, at);
        break;
      case 'capture':
        store(2 * step.group, registers[step.register]!);
        store(2 * step.group + 1, at);
        break;
      case 'choice': {
        const ways = viable(step, kinds[at]!);
        passes = false;
        if (ways.length === 0) break;
        if (ways.length > 1) top = push(top, step, at, 1);
        step = ways[0]!;
        continue;
      }
      case 'accept':
        line.fuel = fuel;
        registers[0] = kept < at ? kept : at;
        return (registers[1] = at);
      case 'look':
        // Nothing comes back into a lookaround or an atomic group once it has ended, so their registers need no undoing.
        registers[step.register] = top;
        registers[step.register + 1] = at;
        if (step.negated) top = push(top, step, at, 0);
        step = step.options[0]!;
        continue;
      case 'lookEnd':
        passes = !step.behind || at === registers[step.register + 1];
        if (!passes) break;
        top = registers[step.register]!;
        at = registers[step.register + 1]!;
        passes = !step.negated;
        break;
      case 'setBehind':
        passes = (at > 0 && holds(step.set, line, at - 1)) !== step.negated;
        break;
      case 'setAhead':
        passes = holds(step.set, line, at) !== step.negated;
        break;
      case 'boundary':
        passes = ((at > 0 && holds(step.set, line, at - 1)) !== holds(step.set, line, at)) !== step.negated;
        break;
      case 'back': {
        const furthest = Math.max(0, at - step.max);
        at -= step.min;
        passes = at >= 0;
        if (at > furthest) top = push(top, step, at - 1, furthest);
        break;
      }
      case 'lineStart':
        passes = at === 0;
        break;
      case 'lineEnd':
        passes = at === line.end || kinds[at] === lineFeed;
        break;
      case 'searchStart':
        passes = at === line.anchor;
        break;
      case 'leaveIfEmpty':
        step = registers[step.register] === at ? step.options[0]! : step.next;
        continue;
      case 'atomic':
        registers[step.register] = top;
        break;
      case 'cut':
        top = registers[step.register]!;
        break;
      case 'textStart':
        passes = at === 0 && line.startsText;
        break;
      case 'textEnd':
        // As in VS Code, the line feed that every line is given is not the end of the text.
        passes = at === line.end && kinds[at - 1] !== lineFeed;
        break;
      case 'backReference':
        fuel -= Math.abs(registers[2 * step.group + 1]! - registers[2 * step.group]!) >> 2;
        passes = (at = endOfCopy(step, line, at)) >= 0;
        break;
      case 'keep':
        kept = at;
        break;
      case 'call':
        if (step.expand) [step.next, step.expand] = [step.expand(), undefined];
    }
    if (passes) {
      step = step.next;
      continue;
    }

    for (;;) {
      if (top === 0) {
        line.fuel = fuel;
        return -1;
      }
      top -= 4;
      const origin = steps[stack[top]!]!;
      const rest = stack[top + 2]!;
      at = stack[top + 1]!;
      undoTo(stack[top + 3]!);
      step = origin.next;
      if (origin.operation === 'choice') {
        // `rest` is the index of the next way to try.
        const ways = viable(origin, kinds[at]!);
        if (rest + 1 < ways.length) top = push(top, origin, at, rest + 1);
        step = ways[rest]!;
      } else if (origin.operation !== 'look') {
        // A run or a step back has each position left to try from `at` down to `rest`.
        if (origin.operation === 'run') while (at >= rest && viable(origin, kinds[at]!).length === 0) at--;
        if (at < rest) continue;
        if (at > rest) top = push(top, origin, at - 1, rest);
      }
      break;
    }
  }
  line.fuel = reserve;
  return -1;
}
