const equivalents: Readonly<Record<string, string>> = {
  '^': '\\A',
  $: '\\z',
  '\\`': '\\A',
  "\\'": '\\z',
  '\\<': '\\b(?=\\w)',
  '\\>': '\\b(?<=\\w)',
};

const token = /\[\^?\]?(?:\[([:.=]).+?\1\]|[^\]])*\]|\\.|./gs;
const isPlain = (piece: string): boolean => /^(?:[^$%()*+.?[^{|]|\\[^\w<>`'])$/.test(piece);

function translate(piece: string): string {
  if (piece.length < 2 || !piece.startsWith('[')) return equivalents[piece] ?? piece;
  // In POSIX's brackets, a backslash is a character like any other.
  return piece.replace(/\[\.(.)\.\]|\\/g, (text, element: string = text) => element.replace(/\W/, '\\$&'));
}

/** POSIX takes the longest alternative and Perl the first, so among plain words the longest has to come first. */
function longestFirst(pieces: readonly string[]): string[] {
  const words: string[][] = [[]];
  for (const piece of pieces) {
    if (piece === '|') words.push([]);
    else if (isPlain(piece)) words.at(-1)!.push(piece);
    else return [...pieces];
  }
  return words.sort((a, b) => b.length - a.length).flatMap((word, index) => (index > 0 ? ['|', ...word] : word));
}

/** The Perl pattern for a POSIX extended one. Placeholders pass through. */
export function perlOfPosix(pattern: string): string {
  const open: string[][] = [[]];
  for (const [piece] of pattern.matchAll(token)) {
    if (piece === '(') open.push([]);
    else if (piece === ')' && open.length > 1) {
      const group = `(${longestFirst(open.pop()!).map(translate).join('')})`;
      open.at(-1)!.push(group);
    } else open.at(-1)!.push(piece);
  }
  const perl = open.map((pieces) => longestFirst(pieces).map(translate).join('')).join('(');
  return pattern.match(token)?.includes('.') || /%\d/.test(pattern) ? `(?s)${perl}` : perl;
}
