/** Whether `<?` or `<%` stands at `at`: PHP, ASP, JSP or a processing instruction. */
export function startsCode(text: string, at: number): boolean {
  return text[at] === '<' && (text[at + 1] === '?' || text[at + 1] === '%');
}

/** The offset behind the next `mark`. Like every skip here, it is past the text's end if the text runs out first. */
export function skipPast(text: string, mark: string | RegExp, from: number): number {
  if (typeof mark === 'string') {
    const at = text.indexOf(mark, from);
    return at < 0 ? text.length + 1 : at + mark.length;
  }
  mark.lastIndex = from;
  return mark.test(text) ? mark.lastIndex : text.length + 1;
}

const phpStart = /<\?(?:php\b|[^a-z])/iy;
const phpMark = /\?>|["'`]|\/[*/]|#(?!\[)|<<<[ \t]*["']?(\w+)["']?\n/g;
const lineCommentEnd = /\n|(?=\?>)/g;

function skipString(text: string, quote: string, at: number): number {
  while (at < text.length && text[at] !== quote) at += text[at] === '\\' ? 2 : 1;
  return at + 1;
}

/** A `?>` in a string or a block comment does not end PHP. */
function skipPhp(text: string, at: number): number {
  for (;;) {
    phpMark.lastIndex = at;
    const [mark, heredoc] = phpMark.exec(text) ?? [];
    if (mark === undefined) return text.length + 1;
    at = phpMark.lastIndex;
    if (mark === '?>') return at;
    if (heredoc) at = skipPast(text, new RegExp(`^[ \\t]*${heredoc}\\b`, 'gm'), at);
    else if (mark === '/*') at = skipPast(text, '*/', at);
    else if (mark === '//' || mark === '#') at = skipPast(text, lineCommentEnd, at);
    else at = skipString(text, mark, at);
  }
}

/** The offset behind the block of code that starts at `at`. */
export function skipCode(text: string, at: number): number {
  if (text[at + 1] === '%') return skipPast(text, '%>', at + 2);
  phpStart.lastIndex = at;
  return phpStart.test(text) ? skipPhp(text, at + 2) : skipPast(text, '?>', at + 2);
}
