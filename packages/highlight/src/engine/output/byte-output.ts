// HTML and JSON are written straight as UTF-8. Joining millions of short strings, and then encoding them, takes several
// times as long as the scan that finds them.

import { pieceLength } from './styled-ranges.js';

/** A text that is written often, such as a start tag, encoded once. It is copied four bytes at a time. */
export interface Encoded {
  readonly length: number;
  readonly words: Int32Array;
}

export function encoded(text: string): Encoded {
  const bytes = new TextEncoder().encode(text);
  const padded = new Uint8Array((bytes.length + 3) & ~3);
  padded.set(bytes);
  const view = new DataView(padded.buffer);
  const words = new Int32Array(padded.length >> 2).map((_, index) => view.getInt32(4 * index, true));
  return { length: bytes.length, words };
}

const [less, greater, ampersand] = [60, 62, 38];
const isHighSurrogate = (unit: number): boolean => unit >> 10 === 0x36;
const isLowSurrogate = (unit: number): boolean => unit >> 10 === 0x37;

export class ByteOutput {
  /** V8 drops the optimised code for a class once no instance is left. */
  static readonly kept: ByteOutput = new ByteOutput();
  #bytes = new Uint8Array(1024);
  #view = new DataView(this.#bytes.buffer);
  #length = 0;

  /** Whether it is time to hand a piece on. */
  get isFull(): boolean {
    return this.#length >= pieceLength;
  }

  /** What was written since the last call. It never ends inside a character. */
  take(): Uint8Array {
    const piece = this.#bytes.slice(0, this.#length);
    this.#length = 0;
    return piece;
  }

  put({ length, words }: Encoded): void {
    const at = this.#reserve(length + 3);
    const view = this.#view;
    for (let index = 0; index < words.length; index++) view.setInt32(at + 4 * index, words[index]!, true);
    this.#length = at + length;
  }

  /** Writes an offset in a text, in decimal. */
  putOffset(offset: number): void {
    let at = this.#reserve(10) + 1;
    const bytes = this.#bytes;
    for (let power = 10; power <= offset; power *= 10) at++;
    this.#length = at;
    do {
      const rest = (offset / 10) | 0;
      bytes[--at] = 48 + offset - 10 * rest;
      offset = rest;
    } while (offset > 0);
  }

  /** Writes a range of a text with `<`, `>` and `&` escaped. */
  putEscaped(text: string, from: number, to: number): void {
    while (from < to) {
      const end = Math.min(to, from + 4096);
      let at = this.#reserve(5 * (end - from));
      const bytes = this.#bytes;
      for (; from < end; from++) {
        const unit = text.charCodeAt(from);
        // `<` and `>` differ in one bit.
        if (unit < 128 && (unit | 2) !== greater && unit !== ampersand) bytes[at++] = unit;
        else at = unit < 128 ? this.#putEntity(unit, at) : this.#putWide(text, from, at);
      }
      this.#length = at;
    }
  }

  #putEntity(unit: number, at: number): number {
    const entity = unit === less ? '&lt;' : unit === greater ? '&gt;' : '&amp;';
    for (let index = 0; index < entity.length; index++) this.#bytes[at++] = entity.charCodeAt(index);
    return at;
  }

  /** A surrogate pair is written with its first half, even if a range ends between the two. */
  #putWide(text: string, index: number, at: number): number {
    const bytes = this.#bytes;
    let code = text.codePointAt(index)!;
    if (isLowSurrogate(code) && isHighSurrogate(text.charCodeAt(index - 1))) return at;
    if (code >= 0xdc80 && code <= 0xdcff) {
      // This stands for a byte that was not valid in the file's encoding, and goes out as it came in.
      bytes[at] = code - 0xdc00;
      return at + 1;
    }
    if (isLowSurrogate(code) || isHighSurrogate(code)) code = 0xfffd;
    const following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    bytes[at++] = (0xff80 >> following) | (code >> (6 * following));
    for (let shift = 6 * (following - 1); shift >= 0; shift -= 6) bytes[at++] = 0x80 | ((code >> shift) & 0x3f);
    return at;
  }

  /** Makes room for more bytes, and gives the offset at which they go. */
  #reserve(count: number): number {
    if (this.#length + count > this.#bytes.length) this.#grow(2 * (this.#length + count));
    return this.#length;
  }

  #grow(size: number): void {
    const larger = new Uint8Array(size);
    larger.set(this.#bytes);
    this.#bytes = larger;
    this.#view = new DataView(larger.buffer);
  }
}
