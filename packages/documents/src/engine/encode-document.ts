import type { EditorState } from '@codemirror/state';
import type { FileFormat } from '@shoal/core';
import { encodeText, type TextEncoding } from '@shoal/text';
import type { Work } from './in-slices.js';
import { spelledPieces } from './line-endings.js';

type Format = TextEncoding & Pick<FileFormat, 'lineEnding'>;

/** The file for a state's text. It is made a piece at a time, so that a long text is never in memory as one string. */
export function* encodeDocument(state: EditorState, format: Format, pieceLength: number = 65_536): Work<Uint8Array> {
  const pieces = (): Iterable<string> => spelledPieces(state, format.lineEnding, pieceLength);
  const encodeWhole = (): Uint8Array => encodeText([...pieces()].join(''), format);
  const { length } = state.doc;
  if (length <= pieceLength) return encodeWhole();

  const scratch = new Uint8Array(4 * pieceLength);
  const encoder = new TextEncoder();
  /** Plain UTF-8 goes through one buffer, and so leaves no garbage of the size of the file. */
  function encodePiece(piece: string, byteOrderMark: boolean): Uint8Array {
    if (format.encoding === 'utf-8' && !byteOrderMark && !/[\ud800-\udfff]/.test(piece)) {
      const { read, written } = encoder.encodeInto(piece, scratch);
      if (read === piece.length) return scratch.subarray(0, written);
    }
    return encodeText(piece, { ...format, byteOrderMark });
  }

  let bytes = new Uint8Array();
  let [size, read] = [0, 0];
  for (const piece of pieces()) {
    let encoded;
    try {
      encoded = encodePiece(piece, size === 0 && Boolean(format.byteOrderMark));
    } catch {
      // The error has to name the place in the whole text.
      return encodeWhole();
    }
    read += piece.length;
    const needed = size + encoded.length;
    if (needed > bytes.length) {
      // The rest probably takes as many bytes for a character as the text so far. Room that stays unused costs no memory.
      const larger = new Uint8Array(Math.ceil(needed * Math.max(1, length / read) * 1.25));
      larger.set(bytes.subarray(0, size));
      bytes = larger;
    }
    bytes.set(encoded, size);
    size = needed;
    yield;
  }
  return bytes.subarray(0, size);
}
