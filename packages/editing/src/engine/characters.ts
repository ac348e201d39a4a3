import { unicodeBaseName } from 'unicode-name';

export interface NamedCharacter {
  readonly character: string;
  /** As in `U+00E9`. */
  readonly code: string;
  /** In lower case. */
  readonly name: string;
}

/** Ideographs and Hangul syllables are many, and their names say nothing. Their codes still find them. */
const unlisted = /[\p{C}\p{Ideographic}\uac00-\ud7a3]/u;
const lastListed = 0x1faff;
let listed: NamedCharacter[] | undefined;

function named(point: number): NamedCharacter {
  const character = String.fromCodePoint(point);
  const code = `U+${point.toString(16).toUpperCase().padStart(4, '0')}`;
  return { character, code, name: unicodeBaseName(character)?.toLowerCase() ?? '' };
}

function list(): NamedCharacter[] {
  const all = [];
  // The keyboard has ASCII, so that comes last.
  for (let step = 0; step <= lastListed; step++) {
    const point = (step + 0xa0) % (lastListed + 1);
    if (!unlisted.test(String.fromCodePoint(point)) || (point >= 0x200b && point <= 0x200f) || point === 0xad)
      all.push(named(point));
  }
  return all;
}

/** The characters whose names hold each word of the query, the closest first. A code or a character finds itself. */
export function findCharacters(query: string): NamedCharacter[] {
  listed ??= list();
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return listed;
  const code = /^(?:u\+|0x)([\da-f]{1,6})$/.exec(words.join(''))?.[1];
  const point = code ? parseInt(code, 16) : /^[^a-z]$/iu.test(query) ? query.codePointAt(0) : undefined;
  if (point !== undefined)
    return point <= 0x10ffff && !/\p{Cs}/u.test(String.fromCodePoint(point)) ? [named(point)] : [];
  function distance({ name }: NamedCharacter): number {
    const inMidWord = words.filter((word) => !name.split(/[ -]/).some((part) => part.startsWith(word)));
    return name.length + 100 * inMidWord.length + (name.startsWith(words[0]!) ? 0 : 5);
  }
  return listed
    .filter(({ name }) => words.every((word) => name.includes(word)))
    .map((item) => [distance(item), item] as const)
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}
