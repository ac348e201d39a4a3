// Compiles a pattern to the graph of steps that machine.ts runs, and that filter.ts looks ahead in.

import { PatternError, widthOf } from '@shoal/highlight/rules';
import { wordSet, type CharSet } from './char-set.js';
import { maxGroups, readPattern, type Assertion, type Syntax } from './syntax.js';

export type Operation =
  | Assertion
  | 'accept'
  // A character of `set`.
  | 'set'
  // Up to `max` characters of `set`, as many as possible. If `possessive`, it gives none back.
  | 'run'
  // One of the `options`, tried in order.
  | 'choice'
  | 'boundary'
  // Looks at the next character, or the one before, and passes if it is in `set`.
  | 'setAhead'
  | 'setBehind'
  // Any other lookaround. Its body is `options[0]`, which ends in a `lookEnd` with the same `register`.
  | 'look'
  | 'lookEnd'
  // Goes back by `min` to `max` characters, from where the body of a lookbehind is matched forwards.
  | 'back'
  // The two ends of an atomic group: `cut` forgets the ways that were left open since `atomic`.
  | 'atomic'
  | 'cut'
  // Stores the position in `register`.
  | 'mark'
  // Leaves a loop for `options[0]` if its body took nothing since the `mark`.
  | 'leaveIfEmpty'
  // Sets `group` to the text since the `mark`.
  | 'capture'
  | 'backReference'
  // A call of a group. It becomes a copy of that group when it is first reached, so a group can call itself.
  | 'call';

const noSteps: readonly Step[] = [];

/** One instruction. All have the same fields, which keeps the machine's property reads fast. */
export class Step {
  readonly id: number;
  operation: Operation;
  next: Step;
  set: CharSet = wordSet;
  options: readonly Step[] = noSteps;
  register: number = 0;
  group: number = 0;
  min: number = 0;
  max: number = 0;
  negated: boolean = false;
  behind: boolean = false;
  possessive: boolean = false;
  ignoreCase: boolean = false;
  /** Of a lookaround: its body, from which the filter sees what can lie next to the position. */
  syntax: Syntax | undefined = undefined;
  /** Of a call: compiles the copy. */
  expand: (() => Step) | undefined = undefined;
  /** Of a choice or a run: the ways on that can begin with a character, by its kind. Filled on demand. */
  viable: (readonly Step[] | undefined)[] | undefined = undefined;
  /** The last walk of the filter that came by. */
  visited: number = 0;

  constructor(id: number, operation: Operation, next: Step | undefined) {
    this.id = id;
    this.operation = operation;
    this.next = next ?? this;
  }
}

export interface Program {
  readonly start: Step;
  /** By id. */
  readonly steps: readonly Step[];
  /** With group 0. */
  readonly groupCount: number;
}

/** The registers begin with the two ends of each group. A step takes at most two of the rest. */
const firstRegister = 2 * maxGroups;
const maxSteps = 250_000;
export const registerCount: number = firstRegister + 2 * maxSteps;

/** A count as a small integer. One `Infinity` would have the JavaScript engine lay out all steps anew. */
const bounded = (count: number): number => Math.min(count, 1e9) | 0;

const optionsOf = (node: Syntax): readonly Syntax[] => (node.kind === 'choice' ? node.items : [node]);

/** Compiles from the end to the start, so that each step knows what follows it. Throws a `PatternError`. */
export function compile(source: string): Program {
  const { groups, groupsByName } = readPattern(source);
  const steps: Step[] = [];
  let registers = firstRegister;
  /** Counted repetitions are written out, and may not make a pattern much larger than its source. */
  let room = Math.min(maxSteps, 5000 + 20 * source.length);

  function charge(): void {
    if (--room < 0) throw new PatternError('it is too large once its repetitions are written out');
  }

  function add(operation: Operation, next?: Step, fields?: Partial<Step>): Step {
    charge();
    const step = new Step(steps.length, operation, next);
    steps.push(step);
    return fields ? Object.assign(step, fields) : step;
  }

  function repeat({ body, min, max, lazy }: Syntax & { kind: 'repeat' }, next: Step, possessive = false): Step {
    const either = (more: Step): Step[] => (lazy ? [next, more] : [more, next]);
    let step = next;
    if (body.kind === 'set' && !lazy) {
      if (max > min) step = add('run', next, { set: body.set, max: bounded(max - min), possessive });
    } else if (max < Infinity) {
      for (let count = min; count < max; count++) step = add('choice', next, { options: either(emit(body, step)) });
    } else if (widthOf(body).min > 0) {
      step = add('choice');
      step.options = either(emit(body, step));
    } else {
      const register = registers++;
      step = add('choice');
      const check = add('leaveIfEmpty', step, { register, options: [next] });
      step.options = either(add('mark', emit(body, check), { register }));
    }
    for (let count = 0; count < min; count++, charge()) step = emit(body, step);
    return step;
  }

  function look({ body, behind, negated }: Syntax & { kind: 'look' }, next: Step): Step {
    if (body.kind === 'set') return add(behind ? 'setBehind' : 'setAhead', next, { set: body.set, negated });
    const register = (registers += 2) - 2;
    const end = add('lookEnd', next, { register, behind, negated });
    function backAndForth(option: Syntax): Step {
      const { min, max } = widthOf(option);
      const step = add('back', emit(option, end));
      step.min = bounded(min);
      step.max = bounded(max);
      return step;
    }
    const start = behind ? add('choice', end, { options: optionsOf(body).map(backAndForth) }) : emit(body, end);
    return add('look', next, { register, behind, negated, options: [start], syntax: body });
  }

  function call(group: Syntax, next: Step): Step {
    function expand(): Step {
      room = maxSteps - steps.length;
      try {
        return emit(group, next);
      } catch (error) {
        if (!(error instanceof PatternError)) throw error;
        // A choice of nothing fails. It needs no id, since it leaves nothing to come back to.
        return new Step(-1, 'choice', next);
      }
    }
    return add('call', next, { expand });
  }

  function emit(node: Syntax, next: Step): Step {
    switch (node.kind) {
      case 'set': {
        const step = add('set', next);
        step.set = node.set;
        return step;
      }
      case 'sequence':
        return node.items.reduceRight((rest, item) => emit(item, rest), next);
      case 'choice':
        return add('choice', next, { options: node.items.map((item) => emit(item, next)) });
      case 'repeat':
        return repeat(node, next);
      case 'capture': {
        const register = registers++;
        return add('mark', emit(node.body, add('capture', next, { register, group: node.group })), { register });
      }
      case 'atomic': {
        const { body } = node;
        if (body.kind === 'repeat' && body.body.kind === 'set' && !body.lazy) return repeat(body, next, true);
        const register = registers++;
        return add('atomic', emit(body, add('cut', next, { register })), { register });
      }
      case 'look':
        return look(node, next);
      case 'backReference':
        if (node.group >= groups.length) throw new PatternError(`it refers to group ${node.group}, which it lacks`);
        return add(node.kind, next, { group: node.group, ignoreCase: node.ignoreCase });
      case 'call':
        return call(groups[typeof node.group === 'number' ? node.group : groupsByName.get(node.group)![0]!]!, next);
      case 'boundary':
        return add(node.kind, next, { negated: node.negated });
      default:
        return add(node.kind, next);
    }
  }

  try {
    return { start: emit(groups[0]!, add('accept')), steps, groupCount: groups.length };
  } catch (error) {
    throw error instanceof RangeError ? new PatternError('it is nested too deeply') : error;
  }
}
