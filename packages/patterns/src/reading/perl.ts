import { anchors, anyCharacter, lineBreak, readBrackets, takePosixClass } from './characters.js';
import { readCharacterEscape } from './perl-escapes.js';
import { refuse, Scanner } from './scanner.js';
import type { CharacterSet, Node } from './tree.js';

/** Perl and PCRE syntax that a RegExp has no means for. */
const unsupported: readonly (readonly [token: RegExp, name: string])[] = [
  [/\(\?(?:R|[+-]?\d+|(?:&|P>)\w+)\)|\\g(?:<[^>]*>|'[^']*')/y, 'recursion'],
  [/\(\?\(/y, 'the conditional group'],
  [/\(\?\|/y, 'the branch reset group'],
  [/\(\?(?:C\d*|\??\{)/y, 'the callout'],
  [/\(\?\[/y, 'the extended class'],
  [/\(\?<?\*/y, 'the non-atomic assertion'],
  [/\(\*[\w:]+\)?/y, 'the verb'],
  [/\\K/y, 'the match reset'],
  [/\\G/y, 'the previous-match anchor'],
  [/\\X/y, 'the grapheme cluster'],
  [/\\C/y, 'the single code unit'],
  [/\\[bB]\{\w*\}/y, 'the boundary type'],
  [/\\N\{(?!U\+|\d)[^}]*\}/y, 'the named character'],
  [/\\[lLuU]/y, 'the case change'],
  [/\[\[:[<>]:\]\]/y, 'the BSD word boundary'],
];

const simpleEscapes: Readonly<Record<string, Node>> = {
  A: anchors.textStart,
  z: anchors.textEnd,
  Z: anchors.lastLineEnd,
  b: anchors.boundary,
  B: anchors.noBoundary,
  N: anyCharacter(false),
  R: lineBreak,
};

/** Reads a Perl pattern. `initialFlags` holds letters as `(?ims)` does. */
export function parsePerl(source: string, initialFlags: string): Node {
  const scanner = new Scanner(source);
  const names = new Set<string>();
  let flags = initialFlags;
  let groupCount = 0;
  let isQuoting = false;

  const leaf = (value: string | CharacterSet): Node =>
    typeof value === 'string'
      ? { kind: 'character', character: value, ignoreCase: flags.includes('i') }
      : { kind: 'set', set: value, ignoreCase: flags.includes('i') };

  /** Passes over `\Q`, `\E` and whatever else is `ignored`, and says whether the next character is quoted. */
  function skip(ignored?: RegExp): 'quoted' | void {
    for (;;) {
      if (scanner.take(/\\E/y)) isQuoting = false;
      else if (isQuoting) return 'quoted';
      else if (scanner.take(/\\Q/y)) isQuoting = true;
      else if (!ignored || !scanner.take(ignored)) return;
    }
  }
  const skipComments = (): 'quoted' | void =>
    skip(flags.includes('x') ? /\(\?#[^)]*\)|[ \t-\r\x85\u200e\u200f\u2028\u2029]+|#[^\n\r]*/y : /\(\?#[^)]*\)/y);

  function readChoice(): Node {
    const items = [readSequence()];
    while (scanner.take(/\|/y)) items.push(readSequence());
    return items.length === 1 ? items[0]! : { kind: 'choice', items };
  }

  function readSequence(): Node {
    const items: Node[] = [];
    while ((skipComments() || !scanner.sees(/[|)]/y)) && !scanner.done) {
      if (isQuoting || !takeFlags(/\(\?(\^?)([a-zA-Z]*)(?:-([a-zA-Z]*))?\)/y)) items.push(readRepeat());
    }
    return { kind: 'sequence', items };
  }

  function takeFlags(token: RegExp): boolean {
    const start = scanner.at;
    const [text, reset, on = '', off = ''] = (!scanner.sees(/\(\?[RC]\)/y) && scanner.take(token)) || [];
    if (text === undefined) return false;
    const unknown = /[^imsxnU]/.exec(on + off);
    if (unknown) refuse(`the inline flag ${unknown[0]}`, start);
    // X stands for Perl's xx.
    const dropped = off + (reset ? 'imsxnX' : '') + ((on + off).includes('x') ? 'X' : '');
    const without = (letters: string, unwanted: string): string =>
      letters.replace(new RegExp(`[${unwanted}]`, 'g'), '');
    flags = without(flags, dropped) + without(on, off) + (on.includes('xx') && !off.includes('x') ? 'X' : '');
    return true;
  }

  function takeCount(): { min: number; max: number } | undefined {
    const loose = scanner.sees(/\{(?!\d+(?:,\d*)?\}) *(?:\d+(?: *,(?: *\d+)?| +\d+)?|, *\d+) *\}/y)?.[0];
    if (loose) refuse(`the count ${loose}, which is plain text to older Perls,`, scanner.at);
    return scanner.takeCount();
  }

  function readRepeat(): Node {
    const body = isQuoting ? leaf(scanner.next()) : readAtom();
    if (skipComments()) return body;
    const at = scanner.at;
    const count = takeCount();
    if (!count) return body;
    const mode = skipComments() ? undefined : scanner.take(/[?+]/y)?.[0];
    const lazy = mode !== '+' && (mode === '?') !== flags.includes('U');
    const repeat: Node = { kind: 'repeat', ...count, lazy, body, at };
    return mode === '+' ? { kind: 'atomic', body: repeat, at } : repeat;
  }

  function readAtom(): Node {
    const start = scanner.at;
    for (const [token, name] of unsupported) {
      const text = scanner.sees(token)?.[0];
      if (text) refuse(`${name} ${text}`, start);
    }
    if (takeCount()) scanner.fail(`there is nothing for ${source.slice(start, scanner.at)} to repeat`, start);
    const reference = takeReference();
    if (reference !== undefined)
      return { kind: 'reference', group: reference, ignoreCase: flags.includes('i'), at: start };
    if (scanner.sees(/\(/y)) return readGroup();
    if (scanner.sees(/\[/y))
      return leaf(readBrackets(scanner, readMember, () => skip(flags.includes('X') ? /[ \t]+/y : undefined)));
    const simple = scanner.take(/\\([AzZbBR]|N(?!\{U))/y);
    if (simple) return simpleEscapes[simple[1]!]!;
    if (scanner.sees(/\\/y)) return leaf(readCharacterEscape(scanner));
    const character = scanner.next();
    if (character === '.') return anyCharacter(flags.includes('s'));
    if (character === '^') return flags.includes('m') ? anchors.lineStart : anchors.textStart;
    if (character === '$') return flags.includes('m') ? anchors.lineEnd : anchors.lastLineEnd;
    return leaf(character);
  }

  function readMember(): string | CharacterSet {
    if (isQuoting) return scanner.next();
    const collating = scanner.sees(/\[([.=])[^\]]+\1\]/y)?.[0];
    if (collating) refuse(`the collating element ${collating}`, scanner.at);
    return takePosixClass(scanner) ?? (scanner.sees(/\\/y) ? readCharacterEscape(scanner) : scanner.next());
  }

  function takeReference(): number | string | undefined {
    const digits = scanner.sees(/\\([1-9]\d*)/y)?.[1];
    // Otherwise the digits are an octal character.
    if (digits && (digits.length === 1 || Number(digits) <= groupCount || /^[89]/.test(digits)))
      return Number(scanner.take(/\\(\d+)/y)![1]);
    const match = scanner.take(/\\g(-?\d+)|\\g\{(-?\w+)\}|\\k(?:<(\w+)>|'(\w+)'|\{(\w+)\})|\(\?P=(\w+)\)/y);
    const target = match?.slice(1).join('');
    if (target === undefined || !/^-?\d+$/.test(target)) return target;
    return Number(target) < 0 ? groupCount + 1 + Number(target) : Number(target);
  }

  function readGroup(): Node {
    const at = scanner.at;
    const outerFlags = flags;
    const readBody = (): Node => {
      const body = scanner.enclosed(at, readChoice);
      flags = outerFlags;
      return body;
    };
    const look = scanner.take(/\(\?(<?)([=!])/y);
    if (look) return { kind: 'look', behind: look[1] === '<', negative: look[2] === '!', body: readBody() };
    if (scanner.take(/\(\?>/y)) return { kind: 'atomic', body: readBody(), at };
    if (takeFlags(/\(\?(\^?)([a-zA-Z]*)(?:-([a-zA-Z]*))?:/y)) return readBody();
    const opening = scanner.take(/\((?!\?)|\(\?P?<([A-Za-z_]\w*)>|\(\?'([A-Za-z_]\w*)'/y);
    if (!opening) return scanner.fail(`the group ${source.slice(at, at + 4)} is malformed`, at);
    const name = opening[1] ?? opening[2];
    if (name === undefined && flags.includes('n')) return readBody();
    if (name !== undefined && names.has(name)) refuse(`a second group named ${name}`, at);
    if (name !== undefined) names.add(name);
    return { kind: 'group', number: ++groupCount, name, at, body: readBody() };
  }

  const tree = readChoice();
  return scanner.done ? tree : scanner.fail('this ) has no (');
}
