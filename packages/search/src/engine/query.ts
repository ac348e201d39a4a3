import { compilePattern, quotePattern, type Pattern } from '@shoal/patterns';

/** Text in which backslashes may have a meaning. As a list it can hold values, which are put in as they are. */
export type Template = string | readonly (string | { readonly value: string })[];

/** What to look for. */
export interface Query {
  /** An empty one matches nothing. In a Perl or POSIX pattern, a value is pattern syntax like the rest. */
  readonly search: Template;
  /** The default is `literal`. In Perl patterns `^` and `$` match at each line; in POSIX ones they do not. */
  readonly syntax?: 'literal' | 'perl' | 'posix' | undefined;
  /** The default is true. */
  readonly caseSensitive?: boolean | undefined;
  /**
   * In a literal search and its replacement, `\n \t \r \f \a \b \v \\` stand for those characters.
   * Any other pair vanishes, as in Bluefish; with `strict` it is an error.
   */
  readonly escapes?: boolean | 'strict' | undefined;
  /**
   * Whose rules a pattern and its replacement follow. With `bluefish-2`, the default, `\0` is the whole match, `\1` the
   * first group, and `\g<name>`, `\n`, `\x41`, `\U` and the like work. With `bluefish-1`, `\0` is the first group, any
   * other pair vanishes, and `.` matches a line break.
   */
  readonly dialect?: 'bluefish-2' | 'bluefish-1' | undefined;
  /** The line ending of the file, if its text is searched with `\n` in its place. A document tells its own. */
  readonly lineEnding?: '\n' | '\r\n' | '\r' | undefined;
}

/** What to look for, and what to put in its place. */
export interface Replacement extends Query {
  readonly replacement: Template;
}

export const controlCharacters: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '\\': '\\',
};

export const partsOf = (template: Template): Exclude<Template, string> =>
  typeof template === 'string' ? [template] : template;

export function refuseEscape(pair: string, place: string): never {
  const problem = pair === '\\' ? `a backslash ends ${place}` : `the escape ${pair} in ${place} is not supported`;
  throw Object.assign(new Error(`${problem}; write \\\\ for a backslash`), { code: 'EPATTERN' });
}

export function plainText(template: Template, escapes: Query['escapes'], place: string): string {
  const unescape = (pair: string, letter: string): string =>
    controlCharacters[letter] ?? (escapes === 'strict' ? refuseEscape(pair, place) : letter ? '' : pair);
  return partsOf(template)
    .map((part) => (typeof part !== 'string' ? part.value : escapes ? part.replace(/\\(.?)/gsu, unescape) : part))
    .join('');
}

export const isLiteral = ({ syntax = 'literal' }: Query): boolean => syntax === 'literal';

/** A search in files asks for the same pattern once for each file. */
let last: { readonly key: string; readonly pattern: Pattern | undefined } | undefined;

/** Gives `undefined` for an empty search. */
export function compileQuery(query: Query): Pattern | undefined {
  const key = JSON.stringify(query);
  if (last?.key !== key) last = { key, pattern: compile(query) };
  return last.pattern;
}

function compile(query: Query): Pattern | undefined {
  const options = { ignoreCase: query.caseSensitive === false, lineEnding: query.lineEnding };
  const source = plainText(query.search, isLiteral(query) && query.escapes, 'the search text');
  if (source === '') return undefined;
  if (isLiteral(query)) return compilePattern(quotePattern(source), options);
  if (query.syntax === 'posix') return compilePattern(source, { ...options, syntax: 'posix' });
  return compilePattern(source, { ...options, multiline: true, dotAll: query.dialect === 'bluefish-1' });
}
