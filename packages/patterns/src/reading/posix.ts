import { anchors, anyCharacter, readBrackets, shorthand, takePosixClass } from './characters.js';
import { refuse, Scanner } from './scanner.js';
import type { CharacterSet, Node } from './tree.js';

const gnuAnchors: Readonly<Record<string, Node>> = {
  b: anchors.boundary,
  B: anchors.noBoundary,
  '<': anchors.wordStart,
  '>': anchors.wordEnd,
  '`': anchors.textStart,
  "'": anchors.textEnd,
};

/** Reads a POSIX extended pattern with the GNU escapes. `flags` holds letters as Perl's `(?ims)` does. */
export function parsePosix(source: string, flags: string): Node {
  const scanner = new Scanner(source);
  const ignoreCase = flags.includes('i');
  let groupCount = 0;

  function readChoice(): Node {
    const items: Node[] = [];
    do {
      const sequence: Node[] = [];
      while (!scanner.sees(/[|)]|$/y)) sequence.push(readRepeat());
      items.push({ kind: 'sequence', items: sequence });
    } while (scanner.take(/\|/y));
    return items.length === 1 ? items[0]! : { kind: 'choice', items };
  }

  function readRepeat(): Node {
    const body = readAtom();
    const at = scanner.at;
    const count = scanner.takeCount();
    if (!count) return body;
    const extra = scanner.take(/[*+?]|\{[\d,]+\}/y)?.[0];
    const name = extra === '?' ? 'lazy' : extra === '+' ? 'possessive' : 'doubled';
    if (extra) refuse(`in a POSIX pattern, the ${name} quantifier ${source.slice(at, scanner.at)}`, at);
    return { kind: 'repeat', ...count, lazy: false, body, at };
  }

  function readAtom(): Node {
    const at = scanner.at;
    if (scanner.sees(/\(\?/y)) refuse(`in a POSIX pattern, the Perl group ${source.slice(at, at + 3)}`, at);
    if (scanner.sees(/\[/y)) return { kind: 'set', set: readBrackets(scanner, readMember), ignoreCase };
    if (scanner.takeCount()) scanner.fail(`there is nothing for ${source.slice(at, scanner.at)} to repeat`, at);
    const character = scanner.next();
    if (character === '(') return { kind: 'group', number: ++groupCount, at, body: scanner.enclosed(at, readChoice) };
    if (character === '.') return anyCharacter(flags.includes('s'));
    if (character === '^') return flags.includes('m') ? anchors.lineStart : anchors.textStart;
    if (character === '$') return flags.includes('m') ? anchors.lineEnd : anchors.textEnd;
    return character === '\\' ? readEscape(at) : { kind: 'character', character, ignoreCase };
  }

  function readEscape(at: number): Node {
    const character = scanner.next();
    if (character === '') scanner.fail('a backslash ends the pattern', at);
    if (/[1-9]/.test(character)) return { kind: 'reference', group: Number(character), ignoreCase, at };
    if (/[ws]/i.test(character)) return { kind: 'set', set: shorthand(character), ignoreCase };
    if (character in gnuAnchors) return gnuAnchors[character]!;
    if (/[a-zA-Z0]/.test(character)) refuse(`in a POSIX pattern, the escape \\${character}`, at);
    return { kind: 'character', character, ignoreCase };
  }

  function readMember(): string | CharacterSet {
    const at = scanner.at;
    const [text, sign, name = ''] = scanner.take(/\[([.=])(.+?)\1\]/y) ?? [];
    if (text === undefined) return takePosixClass(scanner) ?? scanner.next();
    if (sign === '=') refuse(`the equivalence class ${text}`, at);
    return /^.$/u.test(name) ? name : refuse(`the collating element ${text}`, at);
  }

  const tree = readChoice();
  return scanner.done ? tree : scanner.fail('this ) has no (');
}
