import { foldCase, type Line } from '@shoal/highlight/rules';

/** An `@` test, and how many literal characters come before it. */
interface Test {
  readonly kind: 'C' | '!' | '-';
  readonly offset: number;
  readonly text: string;
}

const separator = /[\p{White_Space}\p{P}]/u;

/** The text of a `Begin` or an `End`: literal characters, and tests that consume nothing. */
export class DelimiterText {
  readonly literal: string = '';
  /** The most characters that one comparison looks at. */
  readonly cost: number;
  /** What is doubtful about the text. */
  readonly doubt: string | undefined;
  readonly #tests: Test[] = [];
  readonly #ignoreCase: boolean;

  constructor(written: string, ignoreCase: boolean) {
    this.cost = written.length;
    this.#ignoreCase = ignoreCase;
    for (const [part, kind, text = ''] of written.matchAll(/@([!-])([^@]*)@?|@[^]?|[^@]+/g)) {
      const offset = this.literal.length;
      if (kind || part === '@C') this.#tests.push({ kind: (kind ?? 'C') as Test['kind'], offset, text });
      else if (part === '@@') this.literal += '@';
      else if (part[0] !== '@' || part === '@') this.literal += part;
      if (!kind && /^@[^@C]?$/.test(part)) this.doubt = `"${part}" is not a test; a literal "@" is written "@@"`;
    }
    if (/^[ \t]/.test(this.literal)) this.doubt = 'a text that starts with a blank never matches';
  }

  mayStartWith(code: number): boolean {
    return this.literal === '' || this.#same(this.literal.charCodeAt(0), code);
  }

  matches(line: Line, at: number): boolean {
    if (!this.#standsAt(line, at, this.literal)) return false;
    for (const { kind, offset, text } of this.#tests) {
      const here = at + offset;
      if (kind === 'C') {
        if (here < line.to && !separator.test(line.text[here]!)) return false;
      } else if (this.#standsAt(line, kind === '!' ? here : at - text.length, text)) return false;
    }
    return true;
  }

  #standsAt({ text, from, to }: Line, at: number, wanted: string): boolean {
    if (at < from || at + wanted.length > to) return false;
    for (let index = 0; index < wanted.length; index++)
      if (!this.#same(wanted.charCodeAt(index), text.charCodeAt(at + index))) return false;
    return true;
  }

  #same(a: number, b: number): boolean {
    return a === b || (this.#ignoreCase && foldCase(a) === foldCase(b));
  }
}
