import {
  PatternError,
  PatternReader,
  referencedGroups,
  setMember,
  type Dialect,
  type PatternNode,
} from '@shoal/highlight/rules';

const word = String.raw`[\p{L}\p{Mn}\p{Nd}\p{Pc}]`;

export const dotNetDialect: Dialect = { word, longest: false };

const classes: Readonly<Record<string, string>> = {
  w: word,
  d: String.raw`[\p{Nd}]`,
  s: String.raw`[\t-\r\x85\p{Z}]`,
};
const blocks: Readonly<Record<string, readonly [number, number]>> = {
  IsBasicLatin: [0, 0x7f],
  'IsLatin-1Supplement': [0x80, 0xff],
  'IsLatinExtended-A': [0x100, 0x17f],
  'IsLatinExtended-B': [0x180, 0x24f],
  IsGreek: [0x370, 0x3ff],
  IsCyrillic: [0x400, 0x4ff],
  IsHebrew: [0x590, 0x5ff],
  IsArabic: [0x600, 0x6ff],
  IsHiragana: [0x3040, 0x309f],
  IsKatakana: [0x30a0, 0x30ff],
  IsCJKUnifiedIdeographs: [0x4e00, 0x9fff],
  IsHangulSyllables: [0xac00, 0xd7af],
};
const categories = /^(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|S[mcko]?|Z[slp]?|C[cfson]?)$/;
const controls: Readonly<Record<string, number>> = { a: 7, b: 8, e: 27, f: 12, n: 10, r: 13, t: 9, v: 11 };
const anchors = {
  '^': 'lineStart',
  $: 'lineEnd',
  '\\A': 'lineStart',
  '\\Z': 'lineEnd',
  '\\z': 'lineEnd',
  '\\G': 'searchStart',
  '\\b': 'boundary',
  '\\B': 'notBoundary',
} as const;
const counts = /\{(\d+)(?:(,)(\d*))?}/y;
const sequence = (...items: PatternNode[]): PatternNode => ({ kind: 'sequence', items });

/** `i` ignores case, `x` ignores white space and comments, and `n` keeps unnamed groups from capturing. */
type Flags = string;

class DotNetReader extends PatternReader {
  /** The names of the groups in the order of their numbers: the unnamed ones that capture come first. */
  readonly unnamed: string[] = [];
  readonly named = new Set<string>();
  readonly #known: readonly string[];
  #flags: Flags;

  constructor(source: string, flags: Flags, known: readonly string[]) {
    super(source);
    this.#flags = flags;
    this.#known = known;
  }

  protected term(): PatternNode | undefined {
    if (this.#skipFiller()) return undefined;
    const body = this.#atom();
    this.#skipFiller();
    const bounds = body && this.bounds(counts);
    return bounds ? { kind: 'repeat', body, ...bounds, lazy: this.take(/\?/y) !== null } : body;
  }

  get #ignoreCase(): boolean {
    return this.#flags.includes('i');
  }

  #skipFiller(): boolean {
    const start = this.at;
    while (this.take(this.#flags.includes('x') ? /[ \t\n\r\f]+|#.*|\(\?#[^)]*\)/y : /\(\?#[^)]*\)/y));
    return this.at > start;
  }

  #atom(): PatternNode | undefined {
    const ignoreCase = this.#ignoreCase;
    if (this.bounds(counts)) this.fail('this quantifier has nothing to repeat');
    if (this.take(/\(/y)) return this.#group();
    if (this.take(/\[/y)) return { kind: 'set', source: this.#class(), ignoreCase };
    if (this.take(/\./y)) return { kind: 'set', source: '[^]' };
    const anchor = this.take(/[$^]|\\[AZzGbB]/y)?.[0];
    if (anchor) return { kind: anchors[anchor as keyof typeof anchors] };
    const reference = this.take(/\\(?:k[<'](\w+)[>']|([1-9])(?!\d))/y);
    if (reference) {
      const group = this.#groupCalled(reference[1] ?? reference[2]!);
      return sequence({ kind: 'captured', group }, { kind: 'backReference', group, ignoreCase });
    }
    const member = this.#member();
    return typeof member === 'number'
      ? { kind: 'char', code: member, ignoreCase }
      : { kind: 'set', source: member, ignoreCase };
  }

  #groupCalled(name: string): string {
    return this.#known.includes(name) ? name : (this.#known[Number(name) - 1] ?? name);
  }

  #body(flags = this.#flags): PatternNode {
    const outer = this.#flags;
    this.#flags = flags;
    const body = this.groupBody();
    this.#flags = outer;
    return body;
  }

  #group(): PatternNode | undefined {
    if (!this.take(/\?/y)) {
      if (this.#flags.includes('n')) return this.#body();
      return { kind: 'capture', group: `#${this.unnamed.push(`#${this.unnamed.length + 1}`)}`, body: this.#body() };
    }
    const look = this.take(/(<?)([=!])/y);
    if (look) return { kind: 'look', behind: look[1] === '<', negated: look[2] === '!', body: this.#body() };
    if (this.take(/>/y)) return { kind: 'atomic', body: this.#body() };
    if (this.take(/\(/y)) return this.nested(() => this.#conditional());
    const group = this.take(/[<'](\w+)[>']/y)?.[1];
    if (group) {
      this.named.add(group);
      return { kind: 'capture', group, body: this.#body() };
    }
    if (this.take(/[<']\w*-/y)) this.fail('balancing groups are not supported');
    const [, on, off = '', closer] =
      this.take(/([imnsx]*)(?:-([imnsx]*))?([:)])/y) ?? this.fail('"(?" begins no known group');
    const flags = ['i', 'n', 'x'].filter((flag) => (this.#flags + on).includes(flag) && !off.includes(flag)).join('');
    if (closer === ':') return this.#body(flags);
    this.#flags = flags;
    return undefined;
  }

  #conditional(): PatternNode {
    const start = this.at;
    const group = this.#groupCalled(this.take(/(\w+)\)/y)?.[1] ?? '');
    if (!this.#known.includes(group)) this.at = start;
    const test: PatternNode =
      this.at > start ? { kind: 'captured', group } : { kind: 'look', body: this.#group() ?? sequence() };
    const branches = this.#body();
    const [yes, no = sequence(), extra] = branches.kind === 'choice' ? branches.items : [branches];
    if (extra) this.fail('a condition has at most two branches');
    return { kind: 'choice', items: [sequence(test, yes!), sequence({ kind: 'look', negated: true, body: test }, no)] };
  }

  /** A code unit, or the source of a class such as `\w`. */
  #member(): number | string {
    if (!this.take(/\\/y)) return this.source.charCodeAt(this.at++);
    const coded = this.take(/x([\da-fA-F]{2})|u([\da-fA-F]{4})|[0-7]{1,3}/y);
    if (coded) return /^\d/.test(coded[0]) ? parseInt(coded[0], 8) & 255 : parseInt(coded[1] ?? coded[2]!, 16);
    const control = this.take(/c([@-_a-z])/y);
    if (control) return control[1]!.charCodeAt(0) & 31;
    const [, sign, name = ''] = this.take(/([pP])\{([\w-]+)}/y) ?? [];
    if (sign) {
      if (!categories.test(name) && !Object.hasOwn(blocks, name))
        this.fail(`"${name}" is not a supported category or block`);
      return `[${sign === 'P' ? '^' : ''}${categories.test(name) ? `\\p{${name}}` : setMember(...blocks[name]!)}]`;
    }
    const letter = this.take(/[^]/y)?.[0] ?? this.fail('the pattern ends in a backslash');
    if (/[WDS]/.test(letter)) return `[^${classes[letter.toLowerCase()]}]`;
    return (
      classes[letter] ??
      controls[letter] ??
      (/[a-z\d]/i.test(letter) ? this.fail(`"\\${letter}" is not an escape`) : letter.charCodeAt(0))
    );
  }

  #class(): string {
    const member = (): number | string =>
      this.at < this.source.length ? this.#member() : this.fail('a "]" is missing');
    let source = this.take(/\^/y) ? '[^' : '[';
    do {
      const first = member();
      const last = typeof first === 'number' && this.take(/-(?![[\]])/y) ? member() : first;
      if (typeof first === 'string') source += first;
      else if (typeof last === 'number' && last >= first) source += setMember(first, last);
      else this.fail('a range must run from a character to a later one');
      if (this.take(/-\[/y)) {
        const subtracted = this.nested(() => this.#class());
        return this.take(/]/y) ? `[${source}]--${subtracted}]` : this.fail('a subtraction must come last in its class');
      }
    } while (!this.take(/]/y));
    return `${source}]`;
  }
}

/** Reads a .NET regular expression in which unnamed groups do not capture. Throws a `PatternError` if it is invalid. */
export function readDotNetPattern(
  source: string,
  { ignoreCase, extended }: { ignoreCase?: boolean; extended?: boolean } = {},
): PatternNode {
  const flags = `n${ignoreCase ? 'i' : ''}${extended ? 'x' : ''}`;
  // A reference may come before its group, so the groups are gathered in a first reading.
  const scout = new DotNetReader(source, flags, []);
  scout.read();
  const groups = [...scout.unnamed, ...scout.named];
  const node = new DotNetReader(source, flags, groups).read();
  const unknown = referencedGroups(node).find((group) => !groups.includes(group));
  if (unknown !== undefined) throw new PatternError(`there is no group "${unknown}"; unnamed groups do not capture`);
  return node;
}
