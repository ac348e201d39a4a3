import type { SyntaxNode } from '@lezer/common';
import type { Pattern } from '../reading/model.js';
import { parser } from './pattern-parser.generated.js';

/** One character out of a set. */
export interface Step {
  /** Character codes in rising order. */
  readonly codes: readonly number[];
  readonly loops: boolean;
  readonly optional: boolean;
}

/** A step, or a group as the steps of each alternative. */
export type Part = Step | Step[][];

/** The table has a column for each ASCII character. Every other character reads as `otherCode`. */
export const columns = 128;
export const otherCode = 1;

/** NUL is among them. It is a symbol and comes first, so a match may end after `.` or `[^a]` whatever follows. */
const allCodes = Array.from({ length: columns }, (_, index) => index);
const codeOf = (character: string): number => (character.charCodeAt(0) < columns ? character.charCodeAt(0) : otherCode);
const isLetter = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122;

const bothCases = (code: number, ignoreCase: boolean): number[] =>
  ignoreCase && isLetter(code) ? [code & ~32, code | 32] : [code];

function classCodes(inside: string, ignoreCase: boolean): number[] {
  const negated = inside.startsWith('^');
  const members = new Set<number>();
  const characters = Array.from(inside);
  for (let index = negated ? 1 : 0; index < characters.length; index++) {
    // Any inner dash joins its neighbours, so `0-9-_` is two ranges, and `^-a` has one.
    const isRange = characters[index] === '-' && index > 0 && index < characters.length - 1;
    const [first, last] = isRange
      ? [characters[index - 1]!, characters[++index]!]
      : [characters[index]!, characters[index]!];
    for (let code = codeOf(first); code <= codeOf(last); code++) members.add(code);
  }
  // Case is folded after the negation, so `[^a]` takes an "a" on account of the "A".
  return allCodes.filter((code) => bothCases(code, ignoreCase).some((either) => members.has(either) !== negated));
}

function stepOf(node: SyntaxNode, { source, ignoreCase }: Pattern): Step {
  const { name, from, to } = node.firstChild!;
  const quantifier = source.slice(to, node.to);
  return {
    codes:
      name === 'Any'
        ? allCodes
        : name === 'Class'
          ? classCodes(source.slice(from + 1, to - 1), ignoreCase)
          : bothCases(codeOf(source[to - 1]!), ignoreCase),
    loops: quantifier === '+' || quantifier === '*',
    optional: quantifier === '?' || quantifier === '*',
  };
}

const [exactSteps, caselessSteps] = [false, true].map((ignoreCase) =>
  allCodes.map((code) => ({ codes: bothCases(code, ignoreCase), loops: false, optional: false })),
);

/** The step for the character of a literal that begins at `index`. */
export function literalStep({ source, ignoreCase }: Pattern, index: number): Step {
  return (ignoreCase ? caselessSteps : exactSteps)![codeOf(source[index]!)]!;
}

const parsed = new WeakMap<Pattern, Part[]>();

export function partsOfRegex(pattern: Pattern): Part[] {
  if (parsed.has(pattern)) return parsed.get(pattern)!;
  const parts: Part[] = [];
  for (let node = parser.parse(pattern.source).topNode.firstChild; node; node = node.nextSibling) {
    if (node.name === 'Step') parts.push(stepOf(node, pattern));
    else if (node.name === 'Group')
      parts.push(
        node
          .getChildren('Alternative')
          .map((branch) => branch.getChildren('Step').map((step) => stepOf(step, pattern))),
      );
  }
  parsed.set(pattern, parts);
  return parts;
}
