// Compiles the tree of a regular expression to the graph of steps that machine.ts runs.

import {
  anything,
  lineEnd,
  otherCharacter,
  firstSetOf,
  unionOf,
  type CharSet,
  type FirstSet,
} from '../rules/char-set.js';
import { PatternError, referencedGroups, setMember, widthOf, type PatternNode } from './pattern-tree.js';
import { WordTrie } from '../rules/word-trie.js';

export type Operation =
  // The match ends here.
  | 'accept'
  // The code unit `value`.
  | 'char'
  // A character of `set`.
  | 'set'
  // A character of `set`, read backwards in a lookbehind.
  | 'setBehind'
  // From `min` to `max` characters of `set`, as many as possible.
  | 'run'
  // One of the words in `trie`.
  | 'words'
  // One of the `options`, tried in order.
  | 'choice'
  | 'lineStart'
  | 'lineEnd'
  | 'searchStart'
  | 'boundary'
  | 'notBoundary'
  // A lookaround, whose body is `options[0]`.
  | 'look'
  // The first match of `options[0]`, with no going back into it.
  | 'atomic'
  // Stores the position in the register `value`.
  | 'mark'
  // Leaves a loop for `options[0]` if its body took nothing since the `mark`.
  | 'leaveIfEmpty'
  // Stores the two ends of a group, in the registers after `value`.
  | 'capture'
  // Passes if the group at `value` has matched.
  | 'captured'
  // The text that the group at `value` matched.
  | 'backReference';

/** One instruction. All have the same fields, which keeps the machine's property reads fast. */
export class Step {
  id: number = 0;
  operation: Operation = 'accept';
  next: Step = this;
  /** What can come next in the line if this step is to lead to a match. */
  first: FirstSet = anything;
  /** A code unit, or a register. */
  value: number = 0;
  min: number = 0;
  max: number = 0;
  /** Its bit in the record of what was tried at each position. */
  slot: number = -1;
  negated: boolean = false;
  behind: boolean = false;
  ignoreCase: boolean = false;
  /** Of a run: nothing that can follow it begins with one of its ASCII characters, so giving those back is of no use. */
  keepsAscii: boolean = false;
  set: CharSet | undefined = undefined;
  trie: WordTrie | undefined = undefined;
  /** The ways on from a choice, or the one body of a lookaround, or the exit of a loop. */
  options: readonly Step[] = [];
  /** The options that can match, by what comes next. Filled on demand. */
  viable: (readonly Step[] | undefined)[] | undefined = undefined;
}

export interface Program {
  readonly start: Step;
  readonly steps: readonly Step[];
  readonly registers: number;
  readonly slots: number;
  /** Whether the outcome from a step depends on the position alone, and not on what groups hold. */
  readonly isRegular: boolean;
}

/** What the patterns of one definition share while they are compiled. */
export interface Compiler {
  setOf(source: string, ignoreCase?: boolean): CharSet;
  /** Throws once the definition's patterns have grown too big. */
  charge(): void;
}

const charFirstSets: FirstSet[] = [];
const atLineEnd = /* @__PURE__ */ firstSetOf((index) => index === lineEnd);

/** Compiles from the end to the start, so that each step knows what follows it. */
export function compile(root: PatternNode, compiler: Compiler): Program {
  const steps: Step[] = [];
  const groups = referencedGroups(root);
  /** A group has three: where it was entered, and the two ends of its last match. */
  let registers = 3 * groups.length;
  let slots = 0;

  function add(operation: Operation, next: Step | undefined, fields?: Partial<Step>): Step {
    const step = Object.assign(
      new Step(),
      { id: steps.length, operation },
      next && { next, first: next.first },
      fields,
    );
    steps.push(step);
    return step;
  }

  function choice(options: readonly Step[], step = add('choice', undefined)): Step {
    return Object.assign(step, { options, first: unionOf(options.map(({ first }) => first)), slot: slots++ });
  }

  function setFor(node: PatternNode): CharSet | undefined {
    if (node.kind === 'char') return compiler.setOf(`[${setMember(node.code)}]`, node.ignoreCase);
    if (node.kind === 'sequence' && node.items.length === 1) return setFor(node.items[0]!);
    if (node.kind === 'capture' && !groups.includes(node.group)) return setFor(node.body);
    return node.kind === 'set' ? compiler.setOf(node.source, node.ignoreCase) : undefined;
  }

  function repeat({ body, min, max, lazy }: PatternNode & { kind: 'repeat' }, next: Step, behind: boolean): Step {
    const set = lazy || behind ? undefined : setFor(body);
    if (set) {
      const first = min > 0 ? set.first : unionOf([set.first, next.first]);
      const keepsAscii = set.first.every((flag, index) => index >= otherCharacter || !(flag && next.first[index]));
      const counts = { min: Math.min(min, 1e9), max: Math.min(max, 1e9) };
      return add('run', next, { set, ...counts, first, keepsAscii, slot: slots++ });
    }
    const either = (more: Step): Step[] => (lazy ? [next, more] : [more, next]);
    let step = next;
    if (max < Infinity) {
      for (let count = min; count < max; count++) step = choice(either(emit(body, step, behind)));
    } else if (widthOf(body).min > 0) {
      step = add('choice', undefined);
      choice(either(emit(body, step, behind)), step);
    } else {
      const value = registers++;
      step = add('choice', undefined);
      const check = add('leaveIfEmpty', step, { value, options: [next] });
      choice(either(add('mark', emit(body, check, behind), { value })), step);
    }
    for (let count = 0; count < min; count++) step = emit(body, step, behind);
    return step;
  }

  function emit(node: PatternNode, next: Step, behind: boolean): Step {
    compiler.charge();
    switch (node.kind) {
      case 'char':
      case 'set': {
        if (node.kind === 'char' && !node.ignoreCase && !behind) {
          const place = Math.min(node.code, otherCharacter);
          const first = (charFirstSets[place] ??= firstSetOf((index) => index === place));
          return add('char', next, { value: node.code, first });
        }
        const set = setFor(node)!;
        return add(behind ? 'setBehind' : 'set', next, { set, first: behind ? anything : set.first });
      }
      case 'words': {
        if (behind) throw new PatternError('a list of words cannot be matched backwards');
        const trie = new WordTrie(node.words, node.ignoreCase ?? false);
        const first = firstSetOf((index) => (index < otherCharacter ? trie.step(0, index) > 0 : index !== lineEnd));
        return add('words', next, { trie, first });
      }
      case 'sequence':
        return (behind ? node.items : node.items.toReversed()).reduce((rest, item) => emit(item, rest, behind), next);
      case 'choice':
        return choice(node.items.map((item) => emit(item, next, behind)));
      case 'repeat':
        return repeat(node, next, behind);
      case 'capture': {
        const value = 3 * groups.indexOf(node.group);
        if (value < 0) return emit(node.body, next, behind);
        return add('mark', emit(node.body, add('capture', next, { value }), behind), { value });
      }
      case 'backReference': {
        const value = 3 * groups.indexOf(node.group);
        return add(node.kind, next, { value, behind, ignoreCase: node.ignoreCase ?? false, first: anything });
      }
      case 'captured':
        return add(node.kind, next, { value: 3 * groups.indexOf(node.group) });
      case 'look': {
        const body = emit(node.body, steps[0]!, node.behind ?? false);
        let { first } = node.behind || node.negated ? next : body;
        const barred = node.negated && !node.behind && setFor(node.body);
        if (barred) first = first.map((flag, index) => (index < otherCharacter && barred.has(index) ? 0 : flag));
        return add('look', next, { options: [body], negated: node.negated ?? false, first });
      }
      case 'atomic': {
        const body = emit(node.body, steps[0]!, behind);
        return add('atomic', next, { options: [body], first: body.first });
      }
      default:
        return add(node.kind, next, node.kind === 'lineEnd' ? { first: atLineEnd } : {});
    }
  }

  const start = emit(root, add('accept', undefined), false);
  return { start, steps, registers, slots, isRegular: groups.length === 0 };
}
