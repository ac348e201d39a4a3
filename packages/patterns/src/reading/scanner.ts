/** A pattern that is malformed, or that uses something a RegExp cannot do. */
export class PatternError extends Error {
  readonly code = 'EPATTERN';
  /** Where in the pattern the trouble starts, counted from 0. */
  readonly offset: number;

  constructor(problem: string, offset: number) {
    super(`${problem} (character ${offset + 1} of the pattern)`);
    this.offset = offset;
  }
}

export function refuse(construct: string, offset: number): never {
  throw new PatternError(`${construct} is not supported`, offset);
}

const deepestNesting = 250;
const highestCount = 65_535;

/** A place in a pattern that is being read. */
export class Scanner {
  at = 0;
  readonly source: string;
  #depth = 0;

  constructor(source: string) {
    this.source = source;
  }

  get done(): boolean {
    return this.at >= this.source.length;
  }

  /** `token` must be sticky. */
  sees(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.at;
    return token.exec(this.source);
  }

  take(token: RegExp): RegExpExecArray | null {
    const match = this.sees(token);
    if (match) this.at += match[0].length;
    return match;
  }

  next(): string {
    return this.take(/[^]/uy)?.[0] ?? '';
  }

  fail(problem: string, offset: number = this.at): never {
    throw new PatternError(problem, offset);
  }

  /** Reads what is in the group that was opened at `start`, and its closing parenthesis. */
  enclosed<Result>(start: number, read: () => Result): Result {
    if (++this.#depth > deepestNesting) this.fail(`groups are nested more than ${deepestNesting} deep`, start);
    const result = read();
    this.#depth--;
    return this.take(/\)/y) ? result : this.fail('this ( is never closed', start);
  }

  /** Reads `*`, `+`, `?` or a count in braces. */
  takeCount(): { min: number; max: number } | undefined {
    const start = this.at;
    const [sign, low, comma, high] = this.take(/[*+?]|\{(?=,?\d)(\d*)(?:(,)(\d*))?\}/y) ?? [];
    if (sign === undefined) return undefined;
    if (low === undefined) return { min: sign === '+' ? 1 : 0, max: sign === '?' ? 1 : Infinity };
    const min = Number(low);
    const max = high ? Number(high) : comma ? Infinity : min;
    if (max < min) this.fail(`the numbers in ${sign} are out of order`, start);
    if (Math.max(min, Number(high ?? 0)) > highestCount)
      this.fail(`the count in ${sign} is over ${highestCount}`, start);
    return { min, max };
  }
}
