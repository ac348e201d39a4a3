/**
 * A part of a file with its escapes read, which still knows where each character came from. Escapes nest, as when a CSS
 * string stands in an HTML attribute, and a link has to be rewritten in the file as it is.
 */
export interface Piece {
  readonly text: string;
  /** The offset in the file of an index of `text`, or of its end. */
  offsetAt(this: void, index: number): number;
}

export const wholeText = (text: string): Piece => ({ text, offsetAt: (index) => index });

export function slice({ text, offsetAt }: Piece, from: number, to: number = text.length): Piece {
  return { text: text.slice(from, to), offsetAt: (index) => offsetAt(from + index) };
}

/** Replaces each match of the global `pattern` by what `read` makes of it. */
export function unescape(piece: Piece, pattern: RegExp, read: (escape: string) => string): Piece {
  if (piece.text.search(pattern) < 0) return piece;
  const indexes: number[] = [];
  let done = 0;
  const copyUpTo = (end: number): void => {
    while (done < end) indexes.push(done++);
  };
  const text = piece.text.replace(pattern, (escape: string, at: number) => {
    const meaning = read(escape);
    copyUpTo(at);
    for (let unit = 0; unit < meaning.length; unit++) indexes.push(meaning === escape ? at + unit : at);
    done = at + escape.length;
    return meaning;
  });
  copyUpTo(piece.text.length + 1);
  return { text, offsetAt: (index) => piece.offsetAt(indexes[index]!) };
}
