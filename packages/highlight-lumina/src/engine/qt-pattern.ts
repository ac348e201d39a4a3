import { PatternReader, setMember, type Dialect, type PatternNode } from '@shoal/highlight/rules';

const word = String.raw`[_\p{L}\p{N}\p{M}]`;

export const qtDialect: Dialect = { word, longest: true };

const classes: Readonly<Record<string, string>> = {
  w: word,
  d: String.raw`[\p{Nd}]`,
  s: String.raw`[\t-\r\x85\p{Z}]`,
};
const controls: Readonly<Record<string, number>> = { a: 7, f: 12, n: 10, r: 13, t: 9, v: 11 };
const quantifierStart = /[*+?{]/y;

class QtReader extends PatternReader {
  #groups = 0;

  protected term(): PatternNode {
    const body = this.#atom();
    const bounds = this.bounds(/\{(\d*)(?:(,)(\d*))?}/y);
    if (bounds && this.take(quantifierStart)) this.#failBehind('Qt has no lazy or possessive quantifiers');
    return bounds ? { kind: 'repeat', body, ...bounds } : body;
  }

  #atom(): PatternNode {
    if (this.take(/[{}\]]/y)) this.#failBehind(`a literal "${this.source[this.at - 1]}" needs a backslash`);
    if (this.take(quantifierStart)) this.#failBehind('this quantifier has nothing to repeat');
    if (this.take(/\(\?:/y)) return this.groupBody();
    const look = this.take(/\(\?([=!])/y);
    if (look) return { kind: 'look', negated: look[1] === '!', body: this.groupBody() };
    if (this.take(/\(\?/y)) this.#failBehind('Qt has no lookbehind, named groups or inline flags');
    if (this.take(/\(/y)) return { kind: 'capture', group: String(++this.#groups), body: this.groupBody() };
    if (this.take(/\[/y)) return { kind: 'set', source: this.#class() };
    if (this.take(/\./y)) return { kind: 'set', source: '[^]' };
    if (this.take(/\^/y)) return { kind: 'lineStart' };
    if (this.take(/\$/y)) return { kind: 'lineEnd' };
    if (this.take(/\\b/y)) return { kind: 'boundary' };
    if (this.take(/\\B/y)) return { kind: 'notBoundary' };
    const group = this.take(/\\([1-9])/y)?.[1];
    if (group) return { kind: 'backReference', group };
    const member = this.#member();
    return typeof member === 'number' ? { kind: 'char', code: member } : { kind: 'set', source: member };
  }

  /** A code unit, or the source of a class such as `\w`. */
  #member(): number | string {
    if (!this.take(/\\/y)) return this.source.charCodeAt(this.at++);
    const hex = this.take(/x([\da-fA-F]{0,4})/y);
    if (hex) return parseInt(`0${hex[1]}`, 16);
    const octal = this.take(/0[0-7]{0,3}/y);
    if (octal) return parseInt(octal[0], 8);
    const letter = this.take(/[^]/y)?.[0] ?? this.fail('the pattern ends in a backslash');
    if (/[WDS]/.test(letter)) return `[^${classes[letter.toLowerCase()]}]`;
    return classes[letter] ?? controls[letter] ?? letter.charCodeAt(0);
  }

  #classMember(): number | string {
    if (this.at >= this.source.length) this.fail('a "]" is missing');
    if (this.take(/\\[bB1-9]/y)) this.#failBehind('a class cannot hold a boundary or a back reference');
    return this.#member();
  }

  #class(): string {
    let source = this.take(/\^/y) ? '[^' : '[';
    do {
      const first = this.#classMember();
      if (typeof first === 'string') source += first;
      else if (!this.take(/-(?!]|\\[wdsWDS])/y)) source += setMember(first);
      else {
        const last = this.#classMember() as number;
        source += setMember(Math.min(first, last), Math.max(first, last));
      }
    } while (!this.take(/]/y));
    return `${source}]`;
  }

  #failBehind(message: string): never {
    this.at--;
    return this.fail(message);
  }
}

/** Reads a pattern in the dialect of Qt 5's `QRegExp`. Throws a `PatternError` if Qt would find it invalid. */
export const readQtPattern = (source: string): PatternNode => new QtReader(source).read();
