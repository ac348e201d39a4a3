import { isDigit } from './numbers.js';
import type { RuleSet, Span } from './rules.js';

/** What a character may be, as bits. One with none of them is just part of a word. */
export const blank = 1;
export const escape = 2;
export const number = 4;
export const end = 8;
export const begin = 16;
export const delimiter = 32;

/** What is in force inside one span, or outside all. */
export class Context {
  readonly span: Span | undefined;
  readonly set: RuleSet | undefined;
  readonly look: number;
  /** The roles of the ASCII characters. */
  readonly roles: Uint8Array = new Uint8Array(128);
  /** For each ASCII character, the spans that can begin with it. */
  readonly openers: readonly (readonly Span[])[];
  readonly #escape: number;

  constructor(span: Span | undefined, set: RuleSet | undefined, look: number) {
    this.span = span;
    this.set = set;
    this.look = look;
    this.#escape = span && span.escape >= 0 ? span.escape : (set?.escape ?? -1);
    this.openers = set ? openersOf(set) : [];
    for (let code = 0; code < 128; code++)
      this.roles[code] = this.rolesOf(code) & (this.openers[code]?.length ? ~0 : ~begin);
  }

  rolesOf(code: number): number {
    const { span, set } = this;
    // Without a set, blanks look like the words around them.
    if (code === 32 || code === 9) return set ? blank : 0;
    return (
      (code === this.#escape ? escape : 0) |
      (!span && (code === 46 || isDigit(code)) ? number : 0) |
      (span?.end?.mayStartWith(code) ? end : 0) |
      (set ? begin : 0) |
      (set?.delimiters.has(code) ? delimiter : 0)
    );
  }
}

const openers = new WeakMap<RuleSet, (readonly Span[])[]>();

function openersOf(set: RuleSet): (readonly Span[])[] {
  if (!openers.has(set))
    openers.set(
      set,
      Array.from({ length: 128 }, (_, code) => set.spans.filter((span) => span.begin.mayStartWith(code))),
    );
  return openers.get(set)!;
}
