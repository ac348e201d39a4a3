import { standardDecoder } from '#standard-decoder';
import { firstEscape, isEscape, textOfUnits, type Codec } from './codec.js';

// A code is the one to four bytes of a character, read as a big-endian number.

const multiByteEncodings = new Set(['shift_jis', 'euc-jp', 'euc-kr', 'gbk', 'gb18030', 'big5']);

const sizeOf = (code: number): number => (code < 0x100 ? 1 : code < 0x10000 ? 2 : code < 0x1000000 ? 3 : 4);

/** Writes a code, and gives the offset after it. */
function put(code: number, bytes: Uint8Array, at: number): number {
  for (let shift = 8 * (sizeOf(code) - 1); shift >= 0; shift -= 8) bytes[at++] = code >>> shift;
  return at;
}

/** Makes a function that gives the code point for a code, or 0 if that is not one character beyond ASCII. */
function pointReader(encoding: string): (code: number) => number {
  if (encoding === 'iso-8859-1') return (code) => code;
  const decoder = standardDecoder(encoding);
  const bytes = new Uint8Array(4);
  return (code) => {
    const [character = '', another] = decoder.decode(bytes.subarray(0, put(code, bytes, 0)));
    return another || character === '\ufffd' || character < '\x80' ? 0 : character.codePointAt(0)!;
  };
}

/** Whether a code is one that encoders avoid, if its character has another. */
function isSecondChoice(encoding: string, code: number): boolean {
  if (encoding === 'shift_jis') return code >= 0xed00 && code < 0xf000;
  return encoding === 'big5' ? code < 0xa100 : encoding === 'gb18030' && code === 0x80;
}

/** GB18030 numbers its four-byte codes in the mixed base 126, 10, 126, 10. */
const fourByteCode = (index: number): number =>
  (0x81 + Math.floor(index / 12_600)) * 0x1000000 +
  ((0x30 + (Math.floor(index / 1260) % 10)) << 16) +
  ((0x81 + (Math.floor(index / 10) % 126)) << 8) +
  (0x30 + (index % 10));

/** A codec for an encoding that extends ASCII, made by turning the standard decoder round. */
export function tableCodec(encoding: string): Codec {
  const pointOf = pointReader(encoding);
  /** The code point for each code of one or two bytes, and 0 where there is none. */
  const points = new Uint32Array(0x10000);
  /** The code to write for each code point up to those of Big5's rarest characters. */
  const codes = new Uint32Array(0x30000);
  /** Marks the code points that have more than one code. */
  const isAmbiguous = new Uint8Array(0x30000);

  function learn(code: number): number {
    const point = pointOf(code);
    if (point && codes[point]) isAmbiguous[point] = 1;
    if (point && (!codes[point] || isSecondChoice(encoding, codes[point]))) codes[point] = code;
    return point;
  }
  for (let lead = 0x80; lead <= 0xff; lead++) {
    if ((points[lead] = learn(lead)) || !multiByteEncodings.has(encoding)) continue;
    for (let code = (lead << 8) | 0x40; (code & 0xff) < 0xff; code++) points[code] = learn(code);
  }
  // GB18030 holds all of Unicode: the rest of the first plane in this range, and the other planes in order.
  if (encoding === 'gb18030') for (let index = 0; index < 39_420; index++) learn(fourByteCode(index));
  const codeOf = (point: number): number =>
    encoding === 'gb18030' && point > 0xffff ? fourByteCode(point - 0x10000 + 189_000) : (codes[point] ?? 0);
  const longSize = encoding === 'euc-jp' ? 3 : encoding.startsWith('gb') ? 4 : 0;

  return {
    decode(bytes) {
      if (encoding === 'iso-8859-1') return { text: textOfUnits(bytes) };
      const text = new Uint16Array(bytes.length);
      /** The code that the file first had for a character, where that needs remembering. */
      const spellings = new Map<number, number>();
      let count = 0;
      for (let at = 0; at < bytes.length;) {
        const lead = bytes[at]!;
        if (lead < 0x80) {
          text[count++] = bytes[at++]!;
          continue;
        }
        let code = points[lead] ? lead : (lead << 8) | (bytes[at + 1] ?? 0);
        let point = points[code]!;
        if (!point && longSize && at + longSize <= bytes.length) {
          code = bytes.subarray(at, at + longSize).reduce((sum, byte) => sum * 0x100 + byte);
          point = pointOf(code);
        }
        const end = at + (point ? sizeOf(code) : 1);
        // A long code is not in the tables, so only here can it be seen to share its character with a short one.
        if (code > 0xffff && codes[point] && codes[point] !== code && !isAmbiguous[point]) point = 0;
        if (point && (isAmbiguous[point] || code > 0xffff)) {
          if (!spellings.has(point)) spellings.set(point, code);
          // A second spelling of one character in one file can only be kept as raw bytes.
          else if (spellings.get(point) !== code) point = 0;
        }
        if (!point) while (at < end) text[count++] = firstEscape + bytes[at++]!;
        else if (point <= 0xffff) text[count++] = point;
        else {
          text[count++] = 0xd7c0 + (point >> 10);
          text[count++] = 0xdc00 + (point & 0x3ff);
        }
        at = end;
      }
      for (const [point, code] of spellings) if (codeOf(point) === code) spellings.delete(point);
      return { text: textOfUnits(text.subarray(0, count)), ...(spellings.size > 0 && { spellings }) };
    },
    encode(text, spellings) {
      const bytes = new Uint8Array(text.length * Math.max(2, longSize));
      let size = 0;
      for (let at = 0; at < text.length; at++) {
        const point = text.codePointAt(at)!;
        if (point < 0x80 || isEscape(point)) {
          bytes[size++] = point;
          continue;
        }
        const code = spellings?.get(point) ?? codeOf(point);
        if (!code) return at;
        size = put(code, bytes, size);
        if (point > 0xffff) at++;
      }
      return bytes.slice(0, size);
    },
  };
}
