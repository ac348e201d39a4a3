import type { Scanner } from './scanner.js';
import type { CharacterSet, Node } from './tree.js';

/** A character as RegExp source, inside a class or outside. */
export const literal = (character: string): string =>
  /\w/.test(character) ? character : `\\u{${character.codePointAt(0)!.toString(16)}}`;

export const word: string = '\\p{L}\\p{N}_';
const horizontal = '\\t \\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000';
const vertical = '\\n-\\r\\x85\\u2028\\u2029';
const visible = '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}';

const shorthands: Readonly<Record<string, string>> = {
  d: '\\p{Nd}',
  w: word,
  s: horizontal + vertical,
  h: horizontal,
  v: vertical,
};

const posixClasses = new Map(
  Object.entries({
    alnum: '\\p{L}\\p{N}',
    alpha: '\\p{L}',
    ascii: '\\0-\\x7f',
    blank: horizontal,
    cntrl: '\\p{Cc}',
    digit: '\\p{Nd}',
    graph: visible,
    lower: '\\p{Ll}',
    print: `${visible}\\p{Zs}`,
    punct: '\\p{P}$+<=>\\^`|~',
    space: horizontal + vertical,
    upper: '\\p{Lu}',
    word,
    xdigit: '0-9A-Fa-f',
  }),
);

export const setOf = (members: string, inverted: boolean): CharacterSet =>
  inverted ? { members: '', complements: [members] } : { members };

/** The set of `\d`, `\W` and their like. */
export function shorthand(letter: string): CharacterSet {
  return setOf(shorthands[letter.toLowerCase()]!, letter !== letter.toLowerCase());
}

/** What `.` matches. */
export const anyCharacter = (dotAll: boolean): Node => ({
  kind: 'source',
  source: dotAll ? '[^]' : '[^\\n\\r]',
  consumes: true,
});

export const lineBreak: Node = { kind: 'source', source: `(?:\\r\\n|(?!\\r\\n)[${vertical}])`, consumes: true };

const outsideCrLf = '(?!(?<=\\r)\\n)';
const assertion = (source: string): Node => ({ kind: 'source', source });

type Anchor = `${'text' | 'line' | 'word'}${'Start' | 'End'}` | 'lastLineEnd' | 'boundary' | 'noBoundary';

/** The RegExp never has the `m` flag, which knows other line ends, so its `^` and `$` are the ends of the text. */
export const anchors: Readonly<Record<Anchor, Node>> = {
  textStart: assertion('^'),
  textEnd: assertion('$'),
  lineStart: assertion(`(?<![^\\n\\r])(?:^|(?!$)${outsideCrLf})`),
  lineEnd: assertion(`(?=[\\n\\r]|$)${outsideCrLf}`),
  lastLineEnd: assertion(`(?=\\r?\\n?$)${outsideCrLf}`),
  wordStart: assertion(`(?<![${word}])(?=[${word}])`),
  wordEnd: assertion(`(?<=[${word}])(?![${word}])`),
  boundary: assertion(`(?:(?<=[${word}])(?![${word}])|(?<![${word}])(?=[${word}]))`),
  noBoundary: assertion(`(?:(?<=[${word}])(?=[${word}])|(?<![${word}])(?![${word}]))`),
};

/** Reads `[:alpha:]` or `[:^alpha:]`, within brackets. */
export function takePosixClass(scanner: Scanner): CharacterSet | undefined {
  const start = scanner.at;
  const [text, inverted, name] = scanner.take(/\[:(\^?)([^:\]]*):\]/y) ?? [];
  if (text === undefined) return undefined;
  return setOf(posixClasses.get(name!) ?? scanner.fail(`the POSIX class ${text} is unknown`, start), inverted !== '');
}

/** Reads a class from its `[` to its `]`. The dialects differ only in their members, and in what they `skip`. */
export function readBrackets(
  scanner: Scanner,
  readMember: () => string | CharacterSet,
  skip: () => 'quoted' | void = () => {},
): CharacterSet {
  const start = scanner.at;
  const bare = scanner.sees(/\[:\^?[a-z]+:\]/y)?.[0];
  if (bare) scanner.fail(`the POSIX class ${bare} must stand in brackets, as [${bare}]`);
  const negated = scanner.take(/\[\^?/y)![0] === '[^';
  const takeSyntax = (token: RegExp): boolean => skip() !== 'quoted' && scanner.take(token) !== null;
  const member = (): string | CharacterSet => {
    skip();
    return scanner.done ? scanner.fail('this [ is never closed', start) : readMember();
  };
  let members = '';
  const complements: string[] = [];
  do {
    const at = scanner.at;
    const first = member();
    if (typeof first === 'string' && takeSyntax(/-(?!\]|$)/y)) {
      const last = member();
      const range = scanner.source.slice(at, scanner.at);
      if (typeof last !== 'string') scanner.fail(`the range ${range} ends in a class; put the - last`, at);
      if (first.codePointAt(0)! > last.codePointAt(0)!) scanner.fail(`the range ${range} is out of order`, at);
      members += `${literal(first)}-${literal(last)}`;
    } else if (typeof first === 'string') members += literal(first);
    else {
      members += first.members;
      complements.push(...(first.complements ?? []));
    }
  } while (!takeSyntax(/\]/y));
  return { members, complements, negated };
}
