import { PatternError, type PatternNode } from './pattern-tree.js';

const maxDepth = 64;
const maxLength = 100_000;

/** What the dialects have in common. A subclass reads atoms and quantifiers; faults are thrown as `PatternError`. */
export abstract class PatternReader {
  protected readonly source: string;
  protected at: number = 0;
  #depth = 0;

  constructor(source: string) {
    this.source = source;
  }

  /** Reads the next atom with its quantifier, or skips something that means nothing. */
  protected abstract term(): PatternNode | undefined;

  read(): PatternNode {
    if (this.source.length > maxLength) throw new PatternError(`it is longer than ${maxLength} characters`);
    const node = this.alternatives();
    return this.at < this.source.length ? this.fail('this ")" closes nothing') : node;
  }

  protected alternatives(): PatternNode {
    const options: PatternNode[] = [];
    do {
      const items: PatternNode[] = [];
      while (this.at < this.source.length && !'|)'.includes(this.source[this.at]!)) {
        const term = this.term();
        if (term) items.push(term);
      }
      options.push({ kind: 'sequence', items });
    } while (this.take(/\|/y));
    return options.length > 1 ? { kind: 'choice', items: options } : options[0]!;
  }

  /** Reads what is inside a group, and its closing bracket. */
  protected groupBody(): PatternNode {
    const body = this.nested(() => this.alternatives());
    return this.take(/\)/y) ? body : this.fail('a ")" is missing');
  }

  protected nested<Result>(read: () => Result): Result {
    if (++this.#depth > maxDepth) this.fail(`brackets are nested more than ${maxDepth} deep`);
    const result = read();
    this.#depth--;
    return result;
  }

  /** Reads `*`, `+`, `?`, or what `braces` matches, whose groups are the least count, the comma and the most. */
  protected bounds(braces: RegExp): { min: number; max: number } | undefined {
    const sign = this.take(/[*+?]/y)?.[0];
    if (sign) return { min: sign === '+' ? 1 : 0, max: sign === '?' ? 1 : Infinity };
    const counts = this.take(braces);
    if (!counts) return undefined;
    const min = Number(counts[1]);
    const max = !counts[2] ? min : counts[3] ? Number(counts[3]) : Infinity;
    return min <= max ? { min, max } : this.fail(`the counts of ${counts[0]} are in the wrong order`);
  }

  /** Moves past a match of a sticky expression. */
  protected take(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.at;
    const match = sticky.exec(this.source);
    if (match) this.at = sticky.lastIndex;
    return match;
  }

  protected fail(message: string): never {
    throw new PatternError(`${message} (at character ${Math.min(this.at + 1, this.source.length)} of the pattern)`);
  }
}
