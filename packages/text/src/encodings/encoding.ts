import { loneSurrogates, textOfUnits, type Codec } from './codec.js';
import { placeAt } from '../place.js';
import { tableCodec } from './table-codecs.js';
import { strictUtf8, utf16, utf8 } from './unicode-codecs.js';

/** How a text is written as bytes. */
export interface TextEncoding {
  readonly encoding: string;
  readonly byteOrderMark?: boolean;
  /** Which bytes the file chose for characters that the encoding can write in two ways. */
  readonly spellings?: ReadonlyMap<number, number> | undefined;
}

/** A text, with all it takes to write the same bytes again. */
export interface DecodedText extends TextEncoding {
  /** Line ends are as in the file. A byte B that is invalid in the encoding is the lone surrogate U+DC00 + B. */
  readonly text: string;
  readonly byteOrderMark: boolean;
}

/** The encodings to offer, with their usual names. */
export const encodings: Readonly<Record<string, string>> = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16 LE',
  'utf-16be': 'UTF-16 BE',
  'iso-8859-1': 'Latin-1',
  'iso-8859-2': 'Latin-2',
  'iso-8859-15': 'Latin-9',
  'windows-1250': 'Windows-1250',
  'windows-1251': 'Windows-1251',
  'windows-1252': 'Windows-1252',
  'windows-1253': 'Windows-1253',
  'windows-1254': 'Windows-1254',
  'koi8-r': 'KOI8-R',
  macintosh: 'Mac Roman',
  shift_jis: 'Shift-JIS',
  'euc-jp': 'EUC-JP',
  'euc-kr': 'EUC-KR',
  gbk: 'GBK',
  big5: 'Big5',
};

const byteOrderMarks: Readonly<Record<string, readonly number[]>> = {
  'utf-8': [0xef, 0xbb, 0xbf],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
};
const sniffLength = 4096;
const codecs = new Map<string, Codec>();

/** The canonical name for a label, if the encoding is one that can be written back. */
function canonical(label: string): string | undefined {
  if (/^(iso-?8859-1|latin-?1)$/i.test(label)) return 'iso-8859-1';
  try {
    const { encoding } = new TextDecoder(label);
    return encoding === 'iso-2022-jp' ? undefined : encoding;
  } catch {
    return undefined;
  }
}

function known(label: string): string {
  const encoding = canonical(label);
  if (!encoding) throw new Error(`The encoding "${label}" is not supported`);
  return encoding;
}

function codecOf(encoding: string): Codec {
  if (encoding === 'utf-8') return utf8;
  if (encoding.startsWith('utf-16')) return utf16(encoding === 'utf-16le');
  if (!codecs.has(encoding)) codecs.set(encoding, tableCodec(encoding));
  return codecs.get(encoding)!;
}

const hasMark = (bytes: Uint8Array, encoding: string): boolean =>
  byteOrderMarks[encoding]?.every((byte, at) => bytes[at] === byte) ?? false;

/** The encoding that a byte order mark gives away, or the zero in every other byte of mostly Latin UTF-16. */
function evidentEncoding(bytes: Uint8Array): string | undefined {
  const marked = Object.keys(byteOrderMarks).find((encoding) => hasMark(bytes, encoding));
  if (marked) return marked;
  const head = bytes.subarray(0, sniffLength);
  const zeros = [0, 0];
  for (let at = 0; at < head.length; at++) if (head[at] === 0) zeros[at % 2]!++;
  const [even, odd] = zeros as [number, number];
  if (Math.max(even, odd) <= head.length / 4 || Math.min(even, odd) > head.length / 100) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** For bytes that are not valid UTF-8. */
function legacyEncoding(bytes: Uint8Array): string {
  const head = textOfUnits(Uint16Array.from(bytes.subarray(0, sniffLength)));
  const declared = canonical(/(?:charset|coding)[\s=:"']{1,9}([\w-]+)/i.exec(head)?.[1] ?? '');
  if (declared && !declared.startsWith('utf-') && declared !== 'iso-8859-1') return declared;

  const from = Math.max(
    0,
    bytes.findIndex((byte) => byte >= 0x80),
  );
  const sample = bytes.subarray(from, from + 65_536);
  const asUtf8 = utf8.decode(sample).text;
  if (count(asUtf8, /[^\p{ASCII}\p{Surrogate}]/gu) >= count(asUtf8, loneSurrogates)) return 'utf-8';
  for (const encoding of declared === 'iso-8859-1' ? [] : ['shift_jis', 'euc-jp']) {
    // Two kana in a row hardly ever come about by chance.
    const text = new TextDecoder(encoding).decode(sample, { stream: true });
    if (count(text, /[\u3041-\u30ff]{2}/g) > count(text, /\ufffd/g)) return encoding;
  }
  const isLatin1 = declared === 'iso-8859-1' && !bytes.some((byte) => byte >> 5 === 4);
  return isLatin1 ? 'iso-8859-1' : 'windows-1252';
}

/**
 * Decodes a file. Without `encoding`, it goes by a byte order mark, then valid UTF-8, then a declared charset, then a
 * guess. Whatever it picks, {@link encodeText} gives the same bytes back.
 */
export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  let chosen = encoding === undefined ? evidentEncoding(bytes) : known(encoding);
  if (chosen === undefined) {
    const text = strictUtf8(bytes);
    if (text !== undefined) return { text, encoding: 'utf-8', byteOrderMark: false };
    chosen = legacyEncoding(bytes);
  }
  const byteOrderMark = hasMark(bytes, chosen);
  const body = byteOrderMark ? bytes.subarray(byteOrderMarks[chosen]!.length) : bytes;
  return { ...codecOf(chosen).decode(body), encoding: chosen, byteOrderMark };
}

/** Decodes a file that is only read, such as a definition: however it was saved, the lines end in `\n`. */
export function readableText(bytes: Uint8Array): string {
  const { text } = decodeText(bytes);
  if (!text.includes('\r')) return text;
  // In pieces: one replacement of millions of line ends takes many times the memory of the text.
  return text.replace(/[^]{1,65536}\n?/g, (piece) => piece.split(/\r\n?/).join('\n'));
}

/** Encodes a text. A character that does not fit throws an error with the code `EUNENCODABLE`, naming its place. */
export function encodeText(text: string, format: TextEncoding = { encoding: 'utf-8' }): Uint8Array {
  const encoding = known(format.encoding);
  const body = codecOf(encoding).encode(text, format.spellings);
  if (typeof body === 'number') {
    const { line, column } = placeAt(text, body);
    const character = String.fromCodePoint(text.codePointAt(body)!);
    const message = `${encodings[encoding] ?? encoding} cannot hold "${character}" at line ${line}, column ${column}`;
    throw Object.assign(new Error(message), { code: 'EUNENCODABLE' });
  }
  const mark = format.byteOrderMark ? byteOrderMarks[encoding] : undefined;
  if (!mark) return body;
  const bytes = new Uint8Array(mark.length + body.length);
  bytes.set(mark);
  bytes.set(body, mark.length);
  return bytes;
}

/** Whether a file begins like something other than text. */
export function looksBinary(bytes: Uint8Array): boolean {
  return bytes.subarray(0, sniffLength).includes(0) && evidentEncoding(bytes) === undefined;
}
