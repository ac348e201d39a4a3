import { otherCharacter, type CharSet, type FirstSet } from './char-set.js';
import type { Line } from './line-scanner.js';

/** One pass over a line, which spares each pattern a slower one of its own. Offsets count from the line's start. */
export class LineIndex {
  from: number = 0;
  /** Each character as a first set knows it. */
  characters: Uint8Array = new Uint8Array(256);
  /** For each character, the offset of the next word boundary after it, or of the line's end. */
  boundaries: Int32Array = new Int32Array(256);
  /** The characters that occur, folded into 30 bits. */
  present: number = 0;
  isAscii: boolean = true;

  read({ text, from, to }: Line, word: CharSet): void {
    if (to - from > this.characters.length) {
      this.characters = new Uint8Array(2 * (to - from));
      this.boundaries = new Int32Array(2 * (to - from));
    }
    const { characters, boundaries } = this;
    let present = 0;
    let boundary = to - from;
    const isAsciiWord = word.first;
    let wasWord = 0;
    let allCodes = 0;
    for (let offset = to - from - 1; offset >= 0; offset--) {
      const code = text.charCodeAt(from + offset);
      const isWord = code < otherCharacter ? isAsciiWord[code]! : Number(word.has(code));
      // Words end too irregularly for a branch to be predicted, so a mask says whether the boundary moves here.
      boundary += (offset + 1 - boundary) & -(isWord ^ wasWord);
      wasWord = isWord;
      allCodes |= code;
      boundaries[offset] = boundary;
      present |= bits[(characters[offset] = Math.min(code, otherCharacter))]!;
    }
    this.from = from;
    this.present = present;
    this.isAscii = allCodes < otherCharacter;
  }
}

/** Punctuation is what rare patterns start with, so it gets bits of its own. */
const punctuation = '!"#$%&\'(*+-./:;<=>?@[\\_`{';
const bits = /* @__PURE__ */ Int32Array.from({ length: otherCharacter + 1 }, (_, code) => {
  const character = String.fromCharCode(code);
  const place = punctuation.indexOf(character);
  return (
    1 <<
    (place >= 0 ? place : punctuation.length + 1 + [/\d/, /[A-Z]/, /[a-z]/].findIndex((kind) => kind.test(character)))
  );
});

/** The bits of `present` of which a line needs one to hold a character that the first set admits. */
export const bitsOf = (first: FirstSet): number => bits.reduce((all, bit, code) => (first[code] ? all | bit : all), 0);
