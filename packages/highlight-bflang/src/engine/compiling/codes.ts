import { columns, otherCode } from './steps.js';

/** Stands for the second half of a surrogate pair, which belongs to the character before it. */
export const trailingCode: number = columns;

const pieceLength = 1024;
const encoder = new TextEncoder();
const shared = new Uint8Array(40 * pieceLength);

/**
 * One table column for each UTF-16 unit of a text, valid until the next call. Most pieces are ASCII, which the native
 * encoder copies many times as fast as `charCodeAt` reads it.
 */
export function codesOf(text: string): Uint8Array {
  const codes = text.length <= shared.length ? shared : new Uint8Array(text.length);
  for (let from = 0; from < text.length; from += pieceLength) {
    const to = Math.min(from + pieceLength, text.length);
    if (encoder.encodeInto(text.slice(from, to), codes.subarray(from, to)).read === to - from) continue;
    for (let at = from; at < to; at++) {
      const unit = text.charCodeAt(at);
      if (unit < columns) codes[at] = unit;
      else codes[at] = unit >> 10 === 0x37 && text.charCodeAt(at - 1) >> 10 === 0x36 ? trailingCode : otherCode;
    }
  }
  return codes;
}
