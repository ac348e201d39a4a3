import { standardDecoder } from '#standard-decoder';
import { loneSurrogates, textOfUnits } from '../codec.js';
import { utf8 } from '../unicode-codecs.js';
import { declarationReach, declaredEncoding, mentionedEncoding } from './declaration.js';

export const byteOrderMarks: Readonly<Record<string, readonly number[]>> = {
  'utf-8': [0xef, 0xbb, 0xbf],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
};
const sniffLength = 4096;
const sampleLength = 65_536;

export const hasMark = (bytes: Uint8Array, encoding: string): boolean =>
  byteOrderMarks[encoding]?.every((byte, at) => bytes[at] === byte) ?? false;

/** The encoding that a byte order mark gives away, or the zero in every other byte of mostly Latin UTF-16. */
export function evidentEncoding(bytes: Uint8Array): string | undefined {
  const marked = Object.keys(byteOrderMarks).find((encoding) => hasMark(bytes, encoding));
  if (marked) return marked;
  const head = bytes.subarray(0, sniffLength);
  if (!head.includes(0)) return undefined;
  const zeros = [0, 0];
  for (let at = 0; at < head.length; at++) if (head[at] === 0) zeros[at % 2]!++;
  const [even, odd] = zeros as [number, number];
  if (Math.max(even, odd) <= head.length / 4 || Math.min(even, odd) > head.length / 100) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Whether a file begins like something other than text. */
export function looksBinary(bytes: Uint8Array): boolean {
  return bytes.subarray(0, sniffLength).includes(0) && evidentEncoding(bytes) === undefined;
}

/** The part of a file that tells most of its encoding: from a little before its first byte beyond ASCII. */
export function sampleOf(bytes: Uint8Array): Uint8Array {
  const from = Math.max(0, bytes.findIndex((byte) => byte >= 0x80) - 200);
  return bytes.subarray(from, from + sampleLength);
}

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** Whether bytes that are not valid UTF-8 hold at least as many whole characters beyond ASCII as stray bytes. */
function isMostlyUtf8(sample: Uint8Array): boolean {
  // Most old Western pages have not even the start of such a character, which spares them the decoding.
  let at = 1;
  while (at < sample.length && !(sample[at]! >> 6 === 2 && sample[at - 1]! >= 0xc2)) at++;
  if (at >= sample.length) return false;
  const { text } = utf8.decode(sample);
  return count(text, /[^\p{ASCII}\p{Surrogate}]/gu) >= count(text, loneSurrogates);
}

/** Whether any byte lies in the range where Latin-1 has control characters, and Windows-1252 has signs. */
function hasControls(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at++) if (bytes[at]! >> 5 === 4) return true;
  return false;
}

/** For bytes that are not valid UTF-8: the encoding that they name, or UTF-8 if that is what they mostly are. */
export function statedEncoding(bytes: Uint8Array, name?: string): string | undefined {
  const head = textOfUnits(bytes.subarray(0, declarationReach));
  const declared = declaredEncoding(head, name)?.encoding ?? mentionedEncoding(head);
  if (declared && !declared.startsWith('utf-') && declared !== 'iso-8859-1') return declared;

  if (isMostlyUtf8(sampleOf(bytes))) return 'utf-8';
  if (declared !== 'iso-8859-1') return undefined;
  // Such pages often have the quotes and dashes of Windows-1252, where Latin-1 has control characters.
  return hasControls(bytes) ? 'windows-1252' : declared;
}

/** The guess that needs no detector: two kana in a row hardly ever come about by chance. */
export function quickGuess(sample: Uint8Array): string {
  for (const encoding of ['shift_jis', 'euc-jp']) {
    const text = standardDecoder(encoding).decode(sample, { stream: true });
    if (count(text, /[\u3041-\u30ff]{2}/g) > count(text, /\ufffd/g)) return encoding;
  }
  return 'windows-1252';
}
