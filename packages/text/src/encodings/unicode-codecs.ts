import { firstEscape, isEscape, loneSurrogates, textOfUnits, type Codec } from './codec.js';

/** The text, if every byte is valid UTF-8. */
export function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

const smallestOfLength = [0, 0, 0x80, 0x800, 0x10000];

function lenientUtf8(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes.length);
  let count = 0;
  for (let at = 0; at < bytes.length;) {
    const lead = bytes[at]!;
    const length = lead < 0x80 ? 1 : lead < 0xc0 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf8 ? 4 : 0;
    let point = length === 1 ? lead : lead & (0x7f >> length);
    let read = 1;
    while (read < length && bytes[at + read]! >> 6 === 2) point = (point << 6) | (bytes[at + read++]! & 0x3f);
    if (read !== length || point < smallestOfLength[length]! || point > 0x10ffff || point >> 11 === 0x1b) {
      units[count++] = firstEscape + lead;
      at++;
      continue;
    }
    if (point > 0xffff) units[count++] = 0xd7c0 + (point >> 10);
    units[count++] = point > 0xffff ? 0xdc00 + (point & 0x3ff) : point;
    at += length;
  }
  return textOfUnits(units.subarray(0, count));
}

/** Writes the stretches between escaped bytes with `write`, which returns how many bytes it made. */
function encodeAroundEscapes(
  text: string,
  bytesPerUnit: number,
  write: (stretch: string, target: Uint8Array) => number,
): Uint8Array | number {
  const bytes = new Uint8Array(text.length * bytesPerUnit);
  let size = 0;
  let from = 0;
  for (const { index } of text.matchAll(loneSurrogates)) {
    if (!isEscape(text.charCodeAt(index))) return index;
    size += write(text.slice(from, index), bytes.subarray(size));
    bytes[size++] = text.charCodeAt(index) - firstEscape;
    from = index + 1;
  }
  return bytes.slice(0, size + write(text.slice(from), bytes.subarray(size)));
}

export const utf8: Codec = {
  decode: (bytes) => ({ text: strictUtf8(bytes) ?? lenientUtf8(bytes) }),
  encode(text) {
    const encoder = new TextEncoder();
    // The first pattern is several times quicker, and settles most texts.
    if (!/[\ud800-\udfff]/.test(text) || text.search(loneSurrogates) < 0) return encoder.encode(text);
    return encodeAroundEscapes(text, 3, (stretch, target) => encoder.encodeInto(stretch, target).written);
  },
};

export function utf16(littleEndian: boolean): Codec {
  const [low, high] = littleEndian ? [0, 1] : [1, 0];
  return {
    decode(bytes) {
      const units = new Uint16Array(bytes.length >> 1);
      for (let at = 0; at < units.length; at++) units[at] = bytes[2 * at + low]! | (bytes[2 * at + high]! << 8);
      const escape = (at: number): string => String.fromCharCode(firstEscape + bytes[at]!);
      const text = textOfUnits(units).replace(loneSurrogates, (_, at: number) => escape(2 * at) + escape(2 * at + 1));
      return { text: bytes.length % 2 ? text + escape(bytes.length - 1) : text };
    },
    encode: (text) =>
      encodeAroundEscapes(text, 2, (stretch, target) => {
        for (let at = 0; at < stretch.length; at++) {
          target[2 * at + low] = stretch.charCodeAt(at);
          target[2 * at + high] = stretch.charCodeAt(at) >> 8;
        }
        return stretch.length * 2;
      }),
  };
}
