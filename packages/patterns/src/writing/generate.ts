import { anchors, literal, word } from '../reading/characters.js';
import { findGroup, groupsIn } from './differences.js';
import { refuse } from '../reading/scanner.js';
import { canBeEmpty, descendants, type CharacterSet, type Node, type Repeat } from '../reading/tree.js';

export interface Generated {
  readonly source: string;
  readonly flags: string;
  /** For each group's number, its index in a match. Atomic parts take up indexes too. */
  readonly indexes: readonly number[];
}

let casedCharacters: string | undefined;

/** The characters that a class gains when case is ignored. */
function otherCases(members: string): string {
  casedCharacters ??= Array.from({ length: 0x1f000 }, (_, code) => String.fromCodePoint(code))
    .filter((character) => /\p{Changes_When_Casemapped}/u.test(character))
    .join('');
  return (casedCharacters.match(new RegExp(`[${members}]`, 'giu')) ?? []).map(literal).join('');
}

function dependsOnCase(node: Node): node is Node & { ignoreCase: boolean } {
  if (node.kind === 'character') return /\p{Changes_When_Casemapped}/u.test(node.character);
  return node.kind === 'set' || node.kind === 'reference';
}

/** A class in Unicode mode cannot hold a negated one, so such members become assertions. */
function setSource({ members, complements = [], negated }: CharacterSet, widen: (members: string) => string): string {
  if (complements.length === 0) return `[${negated ? '^' : ''}${widen(members)}]`;
  if (members === '' && complements.length === 1) return `[${negated ? '' : '^'}${widen(complements[0]!)}]`;
  const options = [`[${widen(members)}]`, ...complements.map((others) => `[^${widen(others)}]`)];
  return `(?:(?${negated ? '!' : '='}${options.join('|')})[^])`;
}

/** Whether the `first` or last character that `node` matches is sure to be part of a word. */
function isWordAt(node: Node | undefined, first: boolean): boolean {
  if (node?.kind === 'character') return /[\p{L}\p{N}_]/u.test(node.character);
  if (node?.kind === 'set') return node.set.members === word && !node.set.negated && !node.set.complements?.length;
  if (node?.kind === 'sequence') return isWordAt(node.items.at(first ? 0 : -1), first);
  if (node?.kind === 'choice') return node.items.every((item) => isWordAt(item, first));
  if (node?.kind === 'group' || (node?.kind === 'repeat' && node.min > 0)) return isWordAt(node.body, first);
  return false;
}

/** Where what comes `next` settles half of an anchor, the other half is a class that must not come before it. */
function barredBefore(anchor: Node, next: Node | undefined): string | undefined {
  if (anchor === anchors.boundary && isWordAt(next, true)) return word;
  if (anchor === anchors.lineStart && next?.kind === 'character' && next.character !== '\n') return '^\\n\\r';
  return undefined;
}

export function generate(tree: Node): Generated {
  const groups = groupsIn(tree);
  const cased = descendants(tree).filter(dependsOnCase);
  // One flag serves the whole RegExp. Where only a part ignores case, that part lists both cases.
  const usesFlag = cased.length > 0 && cased.every(({ ignoreCase }) => ignoreCase);
  const indexes = [0];
  let lastIndex = 0;

  function writeSet(set: CharacterSet, ignoreCase: boolean): string {
    return setSource(set, (members) => (ignoreCase && !usesFlag ? members + otherCases(members) : members));
  }

  function writeRepeat({ min, max, lazy, body }: Repeat): string {
    // A RegExp's `?` will not take an empty match.
    if (min === 0 && max === 1 && !lazy && canBeEmpty(body)) return `(?:${write(body)}|)`;
    return `(?:${write(body)}){${min},${max === Infinity ? '' : max}}${lazy ? '?' : ''}`;
  }

  function writeSequence(items: readonly Node[]): string {
    let source = '';
    for (let index = 0; index < items.length; index++) {
      const [item, next] = [items[index]!, items[index + 1]];
      const barred = barredBefore(item, next);
      if (barred === undefined) {
        source += item === anchors.boundary && isWordAt(items[index - 1], false) ? `(?![${word}])` : write(item);
        continue;
      }
      // Looking back only after the next letters lets the RegExp skip ahead to them, which is many times faster.
      const start = index;
      while (items[index + 1]?.kind === 'character') source += write(items[++index]!);
      source += `(?<![${barred}][^]{${index - start}})`;
    }
    return source;
  }

  function write(node: Node): string {
    switch (node.kind) {
      case 'character':
        return node.ignoreCase && !usesFlag && dependsOnCase(node)
          ? writeSet({ members: literal(node.character) }, true)
          : literal(node.character);
      case 'set':
        return writeSet(node.set, node.ignoreCase);
      case 'source':
        return node.source;
      case 'sequence':
        return writeSequence(node.items);
      case 'choice':
        return `(?:${node.items.map(write).join('|')})`;
      case 'look':
        return `(?${node.behind ? '<' : ''}${node.negative ? '!' : '='}${write(node.body)})`;
      case 'repeat':
        return writeRepeat(node);
      case 'group':
        indexes[node.number] = ++lastIndex;
        return `(${write(node.body)})`;
      case 'atomic': {
        // Nothing backtracks into a look-ahead.
        const index = ++lastIndex;
        return `(?=(${write(node.body)}))(?:\\${index})`;
      }
      case 'reference':
        if (node.ignoreCase && !usesFlag)
          refuse('a back-reference that ignores case, in a pattern that elsewhere does not,', node.at);
        return `(?:\\${indexes[findGroup(groups, node.group)!.number]})`;
    }
  }

  // V8 tries an empty match between the halves of a surrogate pair too, where no character can be read.
  const source = write(tree) + (canBeEmpty(tree) ? '(?=[^]|$)' : '');
  return { source, flags: usesFlag ? 'giu' : 'gu', indexes };
}
