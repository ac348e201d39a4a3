const unicodeDigit = /\p{Nd}/u;

export const isDigit = (code: number): boolean =>
  code < 128 ? code >= 48 && code <= 57 : unicodeDigit.test(String.fromCharCode(code));

function skipDigits(text: string, at: number, to: number): number {
  while (at < to && isDigit(text.charCodeAt(at))) at++;
  return at;
}

const isOneOf = (text: string, at: number, to: number, characters: string): boolean =>
  at < to && characters.includes(text[at]!);

/** The end of the number that starts at `from`, or `from` if none does. It never backs up: `1e` is a number. */
export function numberEnd(text: string, from: number, to: number): number {
  const first = text.charCodeAt(from);
  if (!isDigit(first) && !(text[from] === '.' && skipDigits(text, from + 1, to) > from + 1)) return from;
  let at = from + 1;
  let isWhole = true;
  if (text[from] === '0' && isOneOf(text, at, to, 'xX')) {
    do at++;
    while (isOneOf(text, at, to, '0123456789abcdefABCDEF'));
  } else if (isOneOf(text, (at = skipDigits(text, at, to)), to, '.')) {
    at = skipDigits(text, at + 1, to);
    isWhole = false;
  }
  if (isOneOf(text, at, to, 'eE')) {
    at = skipDigits(text, at + (isOneOf(text, at + 1, to, '+-') ? 2 : 1), to);
    isWhole = false;
  }
  if (isOneOf(text, at, to, 'fFmMdD')) return at + 1;
  if (!isWhole || !isOneOf(text, at, to, 'uUlL')) return at;
  return at + (isOneOf(text, at + 1, to, isOneOf(text, at, to, 'uU') ? 'lL' : 'uU') ? 2 : 1);
}
