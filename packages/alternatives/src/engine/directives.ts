export interface Syntax {
  readonly head: string;
  readonly total: number;
}

export interface Range {
  readonly from: number;
  readonly to: number;
}

/** From the head to the last delimiter. A malformed one has a `problem`, and reaches only over its first delimiter. */
export interface Directive extends Range {
  readonly alternatives: readonly Range[];
  readonly problem?: string;
}

export const defaultHead = '~@';

const splitsPair = (text: string, offset: number): boolean => (text.codePointAt(offset - 1) ?? 0) > 0xffff;

/** `indexOf` by code points: a lone surrogate, which stands for an invalid byte, is not found in an emoji. */
function find(text: string, wanted: string, from: number): number {
  let at = text.indexOf(wanted, from);
  while (at >= 0 && (splitsPair(text, at) || splitsPair(text, at + wanted.length))) at = text.indexOf(wanted, at + 1);
  return at;
}

/** The first directive that starts at `offset` or later. */
export function nextDirective(text: string, offset: number, { head, total }: Syntax): Directive | undefined {
  const from = find(text, head, offset);
  if (from < 0) return undefined;
  const start = from + head.length;
  if (start === text.length) return { from, to: start, alternatives: [], problem: 'the text ends after its head' };
  const delimiter = String.fromCodePoint(text.codePointAt(start)!);
  const alternatives: Range[] = [];
  let to = start + delimiter.length;
  while (alternatives.length < total) {
    const end = find(text, delimiter, to);
    if (end < 0) {
      const problem = `it has ${alternatives.length} of ${total} alternatives; a ${JSON.stringify(delimiter)} must end each`;
      return { from, to: start + delimiter.length, alternatives: [], problem };
    }
    alternatives.push({ from: to, to: end });
    to = end + delimiter.length;
  }
  return { from, to, alternatives };
}

// Each malformed directive takes a search to the end of the text.
const mostMalformed = 100;

/** The directives of a text, going on after a malformed one. */
export function directivesIn(text: string, syntax: Syntax): Directive[] {
  const directives: Directive[] = [];
  let malformed = 0;
  for (
    let next: Directive | undefined;
    malformed < mostMalformed && (next = nextDirective(text, next?.to ?? 0, syntax));
  ) {
    directives.push(next);
    if (next.problem) malformed++;
  }
  return directives;
}
