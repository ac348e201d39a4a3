/**
 * What may come next for a step to get anywhere: a flag for each ASCII character, one for all other characters, and one
 * for the end of the line.
 */
export type FirstSet = Uint8Array;

export const otherCharacter = 128;
export const lineEnd = 129;

export function firstSetOf(admits: (index: number) => boolean): FirstSet {
  const first = new Uint8Array(lineEnd + 1);
  for (let index = 0; index <= lineEnd; index++) first[index] = Number(admits(index));
  return first;
}

export const anything: FirstSet = /* @__PURE__ */ firstSetOf(() => true);

export const unionOf = (firstSets: readonly FirstSet[]): FirstSet =>
  firstSetOf((index) => firstSets.some((first) => first[index] === 1));

/** A class of code units. The built-in engine decides membership: one class on one character cannot backtrack. */
export class CharSet {
  readonly first: FirstSet;
  readonly #expression: RegExp;
  /** Answers so far, in pages of 256: 0 is not asked yet, 1 is in, 2 is out. */
  readonly #pages: Uint8Array[] = [];

  constructor(source: string, ignoreCase: boolean) {
    this.#expression = new RegExp(source, ignoreCase ? 'iv' : 'v');
    this.first = firstSetOf((index) => (index < otherCharacter ? this.#test(index) : index === otherCharacter));
  }

  has(code: number): boolean {
    if (code < otherCharacter) return this.first[code] === 1;
    return ((this.#pages[code >> 8] ??= new Uint8Array(256))[code & 255] ||= this.#test(code) ? 1 : 2) === 1;
  }

  #test(code: number): boolean {
    return this.#expression.test(String.fromCharCode(code));
  }
}
