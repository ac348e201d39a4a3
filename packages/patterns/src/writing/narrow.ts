import { literal } from '../reading/characters.js';

/** The lengths from which a text repays the narrowing: to Latin-1, which is done once, and to its own characters. */
const shortestWorthwhile = { latin: 4000, other: 200_000 };

const firstCharacters = (count: number): string => String.fromCharCode(...Array(count).keys());

/** The UTF-16 units of a text that lie beyond ASCII, each once. */
function unitsOf(text: string): string {
  const seen = new Uint8Array(0x10000).fill(1, 0, 128);
  let units = '';
  // A RegExp passes over known units several times as fast as this loop, but has to be made anew for each round.
  for (let [at, stride] = [0, 4096]; at < text.length; stride *= 2) {
    for (const end = Math.min(at + stride, text.length); at < end; at++) {
      const code = text.charCodeAt(at);
      if (seen[code] === 0) units += text[at];
      seen[code] = 1;
    }
    const unknown = new RegExp(`[^\\0-\\x7f${units}]`, 'g');
    unknown.lastIndex = at;
    at = unknown.exec(text)?.index ?? text.length;
  }
  return units;
}

/** ASCII and the other characters of a text, each once. Lone surrogates are left out. */
function alphabetOf(text: string, units: string): string {
  const pairs = new Set(/[\ud800-\udbff]/.test(units) ? text.match(/[\ud800-\udbff][\udc00-\udfff]/g) : []);
  return firstCharacters(128) + units.replace(/[\ud800-\udfff]/g, '') + [...pairs].join('');
}

function narrowedSource({ source, flags }: RegExp, alphabet: string): string {
  // The generator writes properties only within brackets.
  return source.replace(/(?:\\p\{[^}]+\})+/g, (properties) => {
    const members = new RegExp(`[${properties}]`, flags);
    const holdsSurrogates = '\udc80'.search(members) === 0;
    return holdsSurrogates ? properties : (alphabet.match(members) ?? []).map(literal).join('');
  });
}

/** The same source for a RegExp without the `u` flag, if one can do as well on texts that have no surrogates. */
function withoutUnicodeMode(source: string, flags: string): string | undefined {
  if (flags.includes('i') || /\\p\{|\\u\{\w{5}/i.test(source)) return undefined;
  return source.replace(/\\u\{(\w+)\}/g, (_, digits: string) => `\\u${digits.padStart(4, '0')}`);
}

/**
 * Makes the function that cuts each Unicode property of a RegExp down to the characters of one text. V8 is half again
 * as slow on a property as on a short list, and eight times as slow once a text has any character past Latin-1.
 */
export function narrowerOf(
  regExp: RegExp,
  Matcher: new (source: string, flags: string) => RegExp,
): (text: string) => RegExp {
  if (!regExp.source.includes('\\p{')) return () => regExp;
  const narrowTo = (alphabet: string): RegExp => new Matcher(narrowedSource(regExp, alphabet), regExp.flags);
  let forLatin: RegExp | undefined;
  return (text) => {
    if (text.length < shortestWorthwhile.latin) return regExp;
    if (!/[\u0100-\uffff]/.test(text)) return (forLatin ??= narrowTo(firstCharacters(256)));
    if (text.length < shortestWorthwhile.other) return regExp;
    const units = unitsOf(text);
    const source = narrowedSource(regExp, alphabetOf(text, units));
    // In Unicode mode V8 looks out for surrogate pairs at each step.
    const plain = /[\ud800-\udfff]/.test(units) ? undefined : withoutUnicodeMode(source, regExp.flags);
    return plain === undefined ? new Matcher(source, regExp.flags) : new Matcher(plain, 'g');
  };
}
