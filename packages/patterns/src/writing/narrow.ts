import { literal } from '../reading/characters.js';

const shortestWorthwhile = 200_000;

/** The characters that occur in a text, each once. Lone surrogates are left out. */
function alphabetOf(text: string): string {
  const seen = new Uint8Array(0x10000);
  for (let at = 0; at < text.length; at++) seen[text.charCodeAt(at)] = 1;
  const characters = new Set(text.match(/[\ud800-\udbff][\udc00-\udfff]/g));
  seen.fill(0, 0xd800, 0xe000).forEach((isSeen, code) => isSeen && characters.add(String.fromCharCode(code)));
  return [...characters].join('');
}

/**
 * Cuts each Unicode property down to the characters of one text. Once a text has any character past Latin-1, V8 is
 * eight times slower on a property than on a short list.
 */
export function narrowedSource({ source, flags }: RegExp, text: string): string {
  if (text.length < shortestWorthwhile || !source.includes('\\p{') || !/[\u0100-\uffff]/.test(text)) return source;
  const alphabet = alphabetOf(text);
  // The generator writes properties only within brackets.
  return source.replace(/(?:\\p\{[^}]+\})+/g, (properties) => {
    const members = new RegExp(`[${properties}]`, flags);
    const holdsSurrogates = '\udc80'.search(members) === 0;
    return holdsSurrogates ? properties : (alphabet.match(members) ?? []).map(literal).join('');
  });
}
