/** What is known of the use of a pattern that is respelled. */
export interface PosixToPerlOptions {
  /** It is only matched against single lines, where `^`, `$` and `.` mean the same in both syntaxes. */
  readonly singleLine?: boolean | undefined;
  /** It may hold placeholders such as `%0`, which stand for any pattern and pass through. */
  readonly placeholders?: boolean | undefined;
}

const wordAnchors = { '\\<': '\\b(?=\\w)', '\\>': '\\b(?<=\\w)' };
const inLine: Readonly<Record<string, string>> = { ...wordAnchors, '\\`': '^', "\\'": '$' };
const inText: Readonly<Record<string, string>> = { ...wordAnchors, '\\`': '\\A', "\\'": '\\z', '^': '\\A', $: '\\z' };

/** A class in brackets, an escape or one character. */
const token = /\[\^?\]?(?:\[([:.=]).+?\1\]|[^\]])*\]|\\.|./gs;
const plainToken = /^(?:[^$()*+.?[^{|]|\\[^\w<>`'])$/;

/** In POSIX's brackets, a backslash is a character like any other. */
function respellClass(piece: string): string {
  return piece.replace(/\[\.(.)\.\]|\\/g, (text, element: string = text) => element.replace(/\W/, '\\$&'));
}

/** POSIX takes the longest alternative and Perl the first, so among plain words the longest has to come first. */
function longestFirst(pieces: readonly string[], isPlain: (piece: string) => boolean): readonly string[] {
  const words: string[][] = [[]];
  for (const piece of pieces) {
    if (piece === '|') words.push([]);
    else if (isPlain(piece)) words.at(-1)!.push(piece);
    else return pieces;
  }
  return words.sort((a, b) => b.length - a.length).flatMap((word, index) => (index > 0 ? ['|', ...word] : word));
}

/**
 * Respells a POSIX extended pattern in Perl's syntax, for a place that can store no other. It changes as little as it
 * can, and leaves faults for `compilePattern` to find. Among alternatives that are more than plain text, the result
 * takes the first that matches and not the longest.
 */
export function posixToPerl(pattern: string, { singleLine, placeholders }: PosixToPerlOptions = {}): string {
  const anchors = singleLine ? inLine : inText;
  const isPlain = (piece: string): boolean => plainToken.test(piece) && !(placeholders && piece === '%');
  const respell = (piece: string): string => (piece.startsWith('[') ? respellClass(piece) : (anchors[piece] ?? piece));
  const write = (pieces: readonly string[]): string => longestFirst(pieces, isPlain).map(respell).join('');

  const tokens: string[] = pattern.match(token) ?? [];
  /** The pieces of each group that is open, outermost first. A group that has closed is one piece. */
  const open: string[][] = [[]];
  for (const piece of tokens) {
    if (piece === '(') open.push([]);
    else if (piece === ')' && open.length > 1) {
      const group = `(${write(open.pop()!)})`;
      open.at(-1)!.push(group);
    } else open.at(-1)!.push(piece);
  }
  const mayHoldDot = tokens.includes('.') || (placeholders && /%\d/.test(pattern));
  return (mayHoldDot && !singleLine ? '(?s)' : '') + open.map(write).join('(');
}
