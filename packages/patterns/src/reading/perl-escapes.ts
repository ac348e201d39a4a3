import { setOf, shorthand, word } from './characters.js';
import { refuse, type Scanner } from './scanner.js';
import type { CharacterSet } from './tree.js';

const controls: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
};

const numericEscapes: readonly (readonly [token: RegExp, radix: number])[] = [
  [/\\x\{([\da-fA-F]+)\}/y, 16],
  [/\\x([\da-fA-F]{1,2})/y, 16],
  [/\\N\{U\+([\da-fA-F]+)\}/y, 16],
  [/\\o\{([0-7]+)\}/y, 8],
  [/\\([0-7]{1,3})/y, 8],
];

const specialProperties = new Map([
  ['L&', '\\p{LC}'],
  ['Xan', '\\p{L}\\p{N}'],
  ['Xwd', word],
  ['Xsp', shorthand('s').members],
  ['Xps', shorthand('s').members],
]);

function isClass(members: string): boolean {
  try {
    return Boolean(new RegExp(`[${members}]`, 'u'));
  } catch {
    return false;
  }
}

function propertyMembers(name: string): string | undefined {
  const spelled = name.replace(':', '=');
  if (!/^\w+(=\w+)?$/.test(spelled)) return specialProperties.get(name);
  return specialProperties.get(name) ?? [`\\p{${spelled}}`, `\\p{scx=${spelled}}`].find(isClass);
}

/** Reads an escape that stands for a character or a set, which is all that one can inside brackets. */
export function readCharacterEscape(scanner: Scanner): string | CharacterSet {
  const start = scanner.at;
  for (const [token, radix] of numericEscapes) {
    const match = scanner.take(token);
    if (!match) continue;
    const code = parseInt(match[1]!, radix);
    return code > 0x10ffff ? scanner.fail(`${match[0]} is not a character`, start) : String.fromCodePoint(code);
  }
  const control = scanner.take(/\\c([ -~])/y);
  if (control) return String.fromCharCode(control[1]!.toUpperCase().charCodeAt(0) ^ 64);
  const property = scanner.take(/\\([pP])(?:\{(\^?)([^}]*)\}|([A-Z]))/y);
  if (property) {
    const [text, sign, caret, name, initial] = property;
    const members = propertyMembers(name ?? initial!) ?? refuse(`the property ${text}`, start);
    return setOf(members, (sign === 'P') !== (caret === '^'));
  }
  scanner.next();
  const letter = scanner.next();
  if (letter === '') scanner.fail('a backslash ends the pattern', start);
  if (/[dwshv]/i.test(letter)) return shorthand(letter);
  if (/[xocpPgk]/.test(letter)) scanner.fail(`the escape \\${letter} is malformed`, start);
  return controls[letter] ?? (/[a-zA-Z\d]/.test(letter) ? refuse(`the escape \\${letter}`, start) : letter);
}
