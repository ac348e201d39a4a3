import { Text } from '@codemirror/state';
import { decodeFile, type DecodedText, type DecodeOptions } from '@shoal/text';
import { inSlices, type Work } from './in-slices.js';
import { splitLines } from './line-endings.js';

type Lines = ReturnType<typeof splitLines>;

/** A declared charset lies within the first piece. */
const pieceSize = 65_536;
const mostBytesAtOnce = 4 * pieceSize;

/** Pieces end with a line feed, so that they cut no character of UTF-8 and no line end in two. */
const endOfPiece = (bytes: Uint8Array, from: number): number => bytes.indexOf(10, from + pieceSize) + 1 || bytes.length;

/** Gives up at invalid UTF-8, and if the line end that the first piece prefers turns out not to be that of most lines. */
function* splitUtf8(bytes: Uint8Array): Work<Lines | undefined> {
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  const odd: Lines['odd'] = [];
  let doc = Text.empty;
  let lineEnding: Lines['lineEnding'] | undefined;
  for (let from = 0; from < bytes.length;) {
    let text;
    try {
      text = decoder.decode(bytes.subarray(from, (from = endOfPiece(bytes, from))));
    } catch {
      return undefined;
    }
    const piece = splitLines(text, lineEnding);
    for (const { at, ending } of piece.odd) odd.push({ at: doc.length + at, ending });
    doc = doc.append(piece.doc);
    lineEnding = piece.lineEnding;
    yield;
  }
  return 2 * odd.length < doc.lines - 1 || odd.length === 0 ? { doc, odd, lineEnding: lineEnding! } : undefined;
}

/**
 * A file's lines, and what it takes to write them back. A long file in UTF-8 is read a piece at a time: the page then
 * goes on drawing, and one character beyond Latin-1 doubles the memory of its piece and not of the whole text.
 */
export async function decodeDocument(
  bytes: Uint8Array,
  options: DecodeOptions,
): Promise<Lines & Omit<DecodedText, 'text'>> {
  if (bytes.length > mostBytesAtOnce && endOfPiece(bytes, 0) < bytes.length) {
    const { encoding, byteOrderMark } = await decodeFile(bytes.subarray(0, endOfPiece(bytes, 0)), options);
    const lines = encoding === 'utf-8' && (await inSlices(splitUtf8(bytes.subarray(byteOrderMark ? 3 : 0))));
    if (lines) return { ...lines, encoding, byteOrderMark };
  }
  const { text, ...rest } = await decodeFile(bytes, options);
  return { ...splitLines(text), ...rest };
}
