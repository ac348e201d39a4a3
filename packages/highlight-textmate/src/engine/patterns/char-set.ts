import { PatternError } from '@shoal/highlight/rules';
import { kindCount, nonAscii } from './line.js';

/** The answers in a set's table. `maybe` is given only for `nonAscii`. */
export const no = 0;
export const yes = 1;
export const maybe = 2;

/** A class of code points. */
export class CharSet {
  /** Whether it holds a character, by the character's kind. */
  readonly table: Uint8Array = new Uint8Array(kindCount);
  readonly #test: (code: number) => boolean;
  /** Answers so far beyond ASCII, in pages of 256: 0 is not asked yet, 1 is in, 2 is out. */
  #pages: Uint8Array[] | undefined;

  /** `fill` writes the table's ASCII part, where that is quicker than asking `test` about each character. */
  constructor(test: (code: number) => boolean, isAscii = false, fill?: (table: Uint8Array) => void) {
    this.#test = test;
    if (fill) fill(this.table);
    else for (let code = 0; code < nonAscii; code++) if (test(code)) this.table[code] = yes;
    this.table[nonAscii] = isAscii ? no : maybe;
  }

  has(code: number): boolean {
    if (code < nonAscii) return this.table[code] === yes;
    const page = ((this.#pages ??= [])[code >> 8] ??= new Uint8Array(256));
    return (page[code & 255] ||= this.#test(code) ? 1 : 2) === 1;
  }
}

const isAscii = ({ table }: CharSet): boolean => table[nonAscii] === no;

/** Sets that many patterns use. The keys are short, and the map is emptied if a grammar brings too many. */
const shared = new Map<string | number, CharSet>();
function sharedSet(key: string | number, make: () => CharSet): CharSet {
  let set = shared.get(key);
  if (set) return set;
  if (shared.size > 10_000) shared.clear();
  shared.set(key, (set = make()));
  return set;
}

/** The lower and the upper case of a character, where each is one character. */
export function casesOf(code: number): number[] {
  const character = String.fromCodePoint(code);
  const cases = [character.toLowerCase(), character.toUpperCase()];
  return cases.map((other) => (other.length === character.length ? other.codePointAt(0)! : code));
}

export const rangeSet = (low: number, high: number): CharSet =>
  sharedSet(`${low}-${high}`, () => {
    const fill = (table: Uint8Array) => table.fill(yes, low, Math.min(high + 1, nonAscii));
    return new CharSet((code) => code >= low && code <= high, high < nonAscii, fill);
  });

export const characterSet = (code: number, ignoreCase: boolean): CharSet =>
  sharedSet(ignoreCase ? ~code : code, () => (ignoreCase ? anyCase(rangeSet(code, code)) : rangeSet(code, code)));

export function unionOf(sets: readonly CharSet[]): CharSet {
  if (sets.length === 1) return sets[0]!;
  function fill(table: Uint8Array): void {
    for (const { table: other } of sets) for (let code = 0; code < nonAscii; code++) table[code]! |= other[code]!;
  }
  return new CharSet((code) => sets.some((set) => set.has(code)), sets.every(isAscii), fill);
}

export const intersectionOf = (sets: readonly CharSet[]): CharSet =>
  new CharSet((code) => sets.every((set) => set.has(code)), sets.some(isAscii));

export const complementOf = (set: CharSet): CharSet => new CharSet((code) => !set.has(code));

export const anyCase = (set: CharSet): CharSet =>
  new CharSet((code) => set.has(code) || (code > 64 && casesOf(code).some((other) => set.has(other))), isAscii(set));

const word = String.raw`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}`;
const unprintable = String.raw`\p{Cc}\p{Cn}\p{Cs}`;

/** Oniguruma's named classes, as classes of JavaScript. */
const namedClasses: Readonly<Record<string, string>> = {
  alnum: String.raw`[\p{Alphabetic}\p{Nd}]`,
  alpha: String.raw`\p{Alphabetic}`,
  any: '[^]',
  ascii: String.raw`\p{ASCII}`,
  blank: String.raw`[\p{Zs}\t]`,
  cntrl: String.raw`\p{Cc}`,
  digit: String.raw`\p{Nd}`,
  dot: String.raw`[^\n]`,
  graph: String.raw`[^\p{White_Space}${unprintable}]`,
  hex: String.raw`\p{AHex}`,
  lower: String.raw`\p{Lowercase}`,
  mark: String.raw`\p{M}`,
  newline: String.raw`[\n-\r\x85\u2028\u2029]`,
  print: `[^${unprintable}]`,
  punct: String.raw`\p{P}`,
  space: String.raw`\p{White_Space}`,
  upper: String.raw`\p{Uppercase}`,
  word: `[${word}]`,
  // Outside brackets, Oniguruma takes Latin-1's superscripts and fractions for word characters too.
  bareWord: `[${word}²³¹¼½¾]`,
  xdigit: String.raw`\p{AHex}`,
};

function expressionFor(name: string): RegExp {
  if (Object.hasOwn(namedClasses, name)) return new RegExp(namedClasses[name]!, 'u');
  // Oniguruma ignores case and separators in the name of a property, and JavaScript does not.
  const words = name.toLowerCase().split(/[-_ ]+/);
  const capitalised = words.map((part) => part.charAt(0).toUpperCase() + part.slice(1)).join('_');
  for (const spelling of /^[\w -]+$/.test(name) ? [name, capitalised, name.toUpperCase()] : []) {
    for (const property of [spelling, `Script=${spelling}`]) {
      try {
        return new RegExp(`\\p{${property}}`, 'u');
      } catch {
        // The next spelling may be known.
      }
    }
  }
  throw new PatternError(`the character property "${name}" is unknown`);
}

/** A named class or a Unicode property. The built-in engine decides: one class on one character cannot backtrack. */
export const namedSet = (name: string, isNegated = false): CharSet =>
  sharedSet(`${isNegated} ${name}`, () => {
    const expression = expressionFor(name);
    return new CharSet((code) => expression.test(String.fromCodePoint(code)) !== isNegated);
  });

/** The characters on one side of a `\b`. */
export const wordSet: CharSet = /* @__PURE__ */ namedSet('bareWord');
