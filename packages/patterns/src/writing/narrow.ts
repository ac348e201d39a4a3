import { literal } from '../reading/characters.js';

/** The lengths from which a text repays the narrowing: to Latin-1, which is done once, and to its own characters. */
const shortestWorthwhile = { latin: 4000, other: 200_000 };

/** The characters that occur in a text, each once. Lone surrogates are left out. */
function alphabetOf(text: string): string {
  const seen = new Uint8Array(0x10000);
  for (let at = 0; at < text.length; at++) seen[text.charCodeAt(at)] = 1;
  const hasSurrogates = seen.subarray(0xd800, 0xdc00).includes(1);
  const characters = new Set(hasSurrogates ? text.match(/[\ud800-\udbff][\udc00-\udfff]/g) : []);
  seen.fill(0, 0xd800, 0xe000).forEach((isSeen, code) => isSeen && characters.add(String.fromCharCode(code)));
  return [...characters].join('');
}

function narrowedSource({ source, flags }: RegExp, alphabet: string): string {
  // The generator writes properties only within brackets.
  return source.replace(/(?:\\p\{[^}]+\})+/g, (properties) => {
    const members = new RegExp(`[${properties}]`, flags);
    const holdsSurrogates = '\udc80'.search(members) === 0;
    return holdsSurrogates ? properties : (alphabet.match(members) ?? []).map(literal).join('');
  });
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
    if (!/[\u0100-\uffff]/.test(text)) return (forLatin ??= narrowTo(String.fromCharCode(...Array(256).keys())));
    return text.length < shortestWorthwhile.other ? regExp : narrowTo(alphabetOf(text));
  };
}
