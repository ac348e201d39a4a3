import { placeAt } from '../place.js';
import type { Codec } from './codec.js';
import { declaredEncoding } from './detection/declaration.js';
import {
  byteOrderMarks,
  evidentEncoding,
  hasMark,
  quickGuess,
  sampleOf,
  statedEncoding,
} from './detection/evidence.js';
import { encodingOfLabel, encodings } from './labels.js';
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

/** What is known of a file besides its bytes. */
export interface DecodeOptions {
  /** Overrides the detected encoding. */
  readonly encoding?: string | undefined;
  /** The file's name or path. That of a page makes its `<meta>` count even if it does not begin with a tag. */
  readonly name?: string | undefined;
}

const codecs = new Map<string, Codec>();

function known(label: string): string {
  const encoding = encodingOfLabel(label);
  if (!encoding) throw new Error(`The encoding "${label}" is not supported`);
  return encoding;
}

function codecOf(encoding: string): Codec {
  if (encoding === 'utf-8') return utf8;
  if (encoding.startsWith('utf-16')) return utf16(encoding === 'utf-16le');
  if (!codecs.has(encoding)) codecs.set(encoding, tableCodec(encoding));
  return codecs.get(encoding)!;
}

function decodeAs(bytes: Uint8Array, encoding: string): DecodedText {
  const byteOrderMark = hasMark(bytes, encoding);
  const body = byteOrderMark ? bytes.subarray(byteOrderMarks[encoding]!.length) : bytes;
  return { ...codecOf(encoding).decode(body), encoding, byteOrderMark };
}

/** Gives `undefined` if nothing but the look of the text tells its encoding. */
function decodeWithoutGuessing(bytes: Uint8Array, { encoding, name }: DecodeOptions): DecodedText | undefined {
  const evident = encoding === undefined ? evidentEncoding(bytes) : known(encoding);
  if (evident) return decodeAs(bytes, evident);
  const text = strictUtf8(bytes);
  if (text === undefined) {
    const stated = statedEncoding(bytes, name);
    return stated === undefined ? undefined : decodeAs(bytes, stated);
  }
  // ASCII fits any encoding, and what is added to it later has to be in the declared one.
  const declared = text.length === bytes.length ? declaredEncoding(text, name)?.encoding : undefined;
  return { text, encoding: declared && !declared.startsWith('utf-') ? declared : 'utf-8', byteOrderMark: false };
}

/**
 * Decodes a file. Without an encoding, it goes by a byte order mark, then valid UTF-8, then a declared charset, then
 * the look of the text, for which it loads a detector. Whatever it picks, {@link encodeText} gives the same bytes back.
 */
export async function decodeFile(bytes: Uint8Array, options: DecodeOptions = {}): Promise<DecodedText> {
  const decoded = decodeWithoutGuessing(bytes, options);
  if (decoded) return decoded;
  // A page that has lost its server cannot load the detector, and still has to open the file.
  const detector = await import('./detection/guess.js').catch(() => undefined);
  return decodeAs(bytes, (detector?.guessEncoding ?? quickGuess)(sampleOf(bytes)));
}

/** {@link decodeFile} without the wait, and so without the detector: by their look it tells only Shift-JIS and EUC-JP. */
export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  return decodeWithoutGuessing(bytes, { encoding }) ?? decodeAs(bytes, quickGuess(sampleOf(bytes)));
}

/** The text of a file that is only read, such as a definition: however it was saved, the lines end in `\n`. */
export function readableText(file: Uint8Array | DecodedText): string {
  const { text } = 'text' in file ? file : decodeText(file);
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
