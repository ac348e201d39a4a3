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
const phpMark = /\?>|["'`]|\/[*/]|#(?!\[)|<<<[ \t]*["']?(\w+)["']?\r?\n/g;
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

/** The marks around an expression in Jinja, Twig, Liquid, Handlebars, Vue, Blade, Smarty and their like. */
const expressionMarks = [
  ['{{', '}}'],
  ['{%', '%}'],
  ['{!!', '!!}'],
  ['{$', '}'],
] as const;

/** The mark that closes the template expression which starts at `at`, if one does. */
export function expressionCloser(text: string, at: number): string | undefined {
  return text[at] === '{' ? expressionMarks.find(([opener]) => text.startsWith(opener, at))?.[1] : undefined;
}

/** What is surely a tag and no comparison: an end tag, a tag with an attribute, or one that begins a line. */
const evidentTag = /<\/[a-z]|<[a-z][\w-]*\s+[\w:-]+=["']|(?<=\n[ \t]*)<[a-z!]/iy;

/**
 * The offset behind the template expression that starts at `at`. Braces also occur in plain pages, and an expression
 * that is being typed has no closer yet. So that neither hides the rest of the page, an evident tag ends it too.
 */
export function skipExpression(text: string, at: number, closer: string): number {
  let quote = '';
  for (at += 2; at < text.length; at++) {
    const character = text[at]!;
    if (text.startsWith(closer, at)) return at + closer.length;
    if (character === quote || character === '\n') quote = '';
    else if (quote) continue;
    else if (character === '"' || (character === "'" && !/\w/.test(text[at - 1]!))) quote = character;
    else if (character === '<') {
      evidentTag.lastIndex = at;
      if (evidentTag.test(text)) return at;
    }
  }
  return text.length + 1;
}

/** The offset behind the block of code or the template expression at `at`, or `undefined` if none starts there. */
export function skipEmbedded(text: string, at: number): number | undefined {
  if (startsCode(text, at)) return skipCode(text, at);
  const closer = expressionCloser(text, at);
  return closer === undefined ? undefined : skipExpression(text, at, closer);
}

/** The blocks of code and the template expressions in a text without tags, such as an attribute's value. */
export function findCode(text: string): { from: number; to: number }[] {
  const found = [];
  for (let from = 0; from < text.length;) {
    const end = skipEmbedded(text, from);
    if (end !== undefined) found.push({ from, to: Math.min(end, text.length) });
    from = end ?? from + 1;
  }
  return found;
}
