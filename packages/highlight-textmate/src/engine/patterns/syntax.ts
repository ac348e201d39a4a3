// Reads an Oniguruma pattern into a small tree in which the flags are spent and each class is a `CharSet`.

import { PatternError } from '@shoal/highlight/rules';
import {
  parse,
  type AlternativeElementNode,
  type AlternativeNode,
  type AssertionNode,
  type CharacterClassElementNode,
  type GroupNode,
  type OnigurumaAst,
} from 'oniguruma-parser/parser';
import {
  anyCase,
  characterSet,
  complementOf,
  intersectionOf,
  namedSet,
  rangeSet,
  unionOf,
  type CharSet,
} from './char-set.js';

export type Assertion = 'lineStart' | 'lineEnd' | 'textStart' | 'textEnd' | 'searchStart' | 'keep';

export type Syntax =
  | { readonly kind: 'set'; readonly set: CharSet }
  | { readonly kind: 'sequence'; readonly items: readonly Syntax[] }
  | { readonly kind: 'choice'; readonly items: readonly Syntax[] }
  | {
      readonly kind: 'repeat';
      readonly body: Syntax;
      readonly min: number;
      readonly max: number;
      readonly lazy: boolean;
    }
  | { readonly kind: 'capture'; readonly body: Syntax; readonly group: number }
  | { readonly kind: 'atomic'; readonly body: Syntax }
  | { readonly kind: 'look'; readonly body: Syntax; readonly behind: boolean; readonly negated: boolean }
  | { readonly kind: 'backReference'; readonly group: number; readonly ignoreCase: boolean }
  | { readonly kind: 'call'; readonly group: number | string }
  | { readonly kind: 'boundary'; readonly negated: boolean }
  | { readonly kind: Assertion };

export interface ReadPattern {
  /** By number. Group 0 is the whole pattern. */
  readonly groups: readonly Syntax[];
  readonly groupsByName: ReadonlyMap<string, readonly number[]>;
}

interface Flags {
  readonly ignoreCase: boolean;
  readonly dotAll: boolean;
}

export const maxGroups = 1000;
const maxLength = 200_000;

const assertions: Partial<Record<AssertionNode['kind'], Assertion>> = {
  line_start: 'lineStart',
  line_end: 'lineEnd',
  // A line holds no line feed but its last character, so `\Z` is `$`.
  string_end_newline: 'lineEnd',
  string_start: 'textStart',
  string_end: 'textEnd',
  search_start: 'searchStart',
};

const one = (set: CharSet): Syntax => ({ kind: 'set', set });
const sequence = (items: Syntax[]): Syntax => (items.length === 1 ? items[0]! : { kind: 'sequence', items });
const anyNumberOf = (body: Syntax): Syntax => ({ kind: 'repeat', body, min: 0, max: Infinity, lazy: false });

const changed = (flags: Flags, { enable, disable }: GroupNode['flags'] = {}): Flags => ({
  ignoreCase: !disable?.ignoreCase && (enable?.ignoreCase ?? flags.ignoreCase),
  dotAll: !disable?.dotAll && (enable?.dotAll ?? flags.dotAll),
});

function setOf(node: CharacterClassElementNode, ignoreCase = false): CharSet {
  if (node.type === 'Character') return characterSet(node.value, ignoreCase);
  if (node.type === 'CharacterClassRange') return rangeSet(node.min.value, node.max.value);
  if (node.type === 'CharacterSet') return namedSet(node.value ?? node.kind, node.negate);
  const members = (node.kind === 'union' ? unionOf : intersectionOf)(node.body.map((member) => setOf(member)));
  const set = ignoreCase ? anyCase(members) : members;
  return node.negate ? complementOf(set) : set;
}

function parseLeniently(source: string): OnigurumaAst {
  const options = { rules: { captureGroup: true }, skipBackrefValidation: true, skipLookbehindValidation: true };
  try {
    return parse(source, options);
  } catch (error) {
    // Grammars write `[\x7f-\xff]` for letters beyond ASCII. These are not whole UTF-8 characters, yet Oniguruma lets them by.
    const mended = source.replace(/\\(?:x([89a-f][\da-f])|[^])/gi, (escape, code) => (code ? `\\x{${code}}` : escape));
    if (mended === source) throw error;
    return parse(mended, options);
  }
}

function convert(ast: OnigurumaAst): ReadPattern {
  const groups: Syntax[] = [];
  const groupsByName = new Map<string, number[]>();

  function choice(alternatives: readonly AlternativeNode[], flags: Flags): Syntax {
    const options: Syntax[] = [];
    for (const [index, { body }] of alternatives.entries()) {
      const end = body.findIndex((node) => node.type === 'Directive' && node.kind === 'flags');
      const items = (end < 0 ? body : body.slice(0, end)).map((node) => element(node, flags));
      if (end >= 0) {
        // `a(?i)b|c` means `a(?i:b|c)`.
        const rest = [{ type: 'Alternative' as const, body: body.slice(end + 1) }, ...alternatives.slice(index + 1)];
        items.push(choice(rest, changed(flags, (body[end] as Pick<GroupNode, 'flags'>).flags)));
      }
      options.push(sequence(items));
      if (end >= 0) break;
    }
    return options.length === 1 ? options[0]! : { kind: 'choice', items: options };
  }

  function element(node: AlternativeElementNode, flags: Flags): Syntax {
    switch (node.type) {
      case 'Character':
      case 'CharacterClass':
        return one(setOf(node, flags.ignoreCase));
      case 'CharacterSet':
        if (node.kind === 'word') return one(namedSet('bareWord', node.negate));
        if (node.kind === 'dot') return one(namedSet(flags.dotAll ? 'any' : 'dot'));
        if (node.kind === 'newline') return one(namedSet(node.negate ? 'dot' : 'newline'));
        if (node.kind !== 'text_segment') return one(setOf(node));
        return { kind: 'atomic', body: sequence([one(namedSet('any')), anyNumberOf(one(namedSet('mark')))]) };
      case 'Quantifier': {
        const { min, max, kind } = node;
        const repeat: Syntax = { kind: 'repeat', body: element(node.body, flags), min, max, lazy: kind === 'lazy' };
        // `a{2}?` is not lazy, which would mean nothing, but optional.
        if (kind === 'lazy' && min === max) return { kind: 'repeat', body: repeat, min: 0, max: 1, lazy: false };
        return kind === 'possessive' ? { kind: 'atomic', body: repeat } : repeat;
      }
      case 'Group': {
        const body = choice(node.body, changed(flags, node.flags));
        return node.atomic ? { kind: 'atomic', body } : body;
      }
      case 'CapturingGroup': {
        const { number: group, name } = node;
        if (group >= maxGroups) throw new PatternError(`it has ${maxGroups} groups or more`);
        if (name) groupsByName.set(name, [group, ...(groupsByName.get(name) ?? [])]);
        return (groups[group] = { kind: 'capture', group, body: choice(node.body, flags) });
      }
      case 'LookaroundAssertion':
        return {
          kind: 'look',
          body: choice(node.body, flags),
          behind: node.kind === 'lookbehind',
          negated: node.negate,
        };
      case 'AbsenceFunction': {
        const absent: Syntax = { kind: 'look', body: choice(node.body, flags), behind: false, negated: true };
        return anyNumberOf(sequence([absent, one(namedSet('any'))]));
      }
      case 'Backreference': {
        const numbers = typeof node.ref === 'number' ? [node.ref] : groupsByName.get(node.ref)!;
        const { ignoreCase } = flags;
        return { kind: 'choice', items: numbers.map((group) => ({ kind: 'backReference', group, ignoreCase })) };
      }
      case 'Subroutine':
        return { kind: 'call', group: node.ref };
      case 'Directive':
        return { kind: 'keep' };
      case 'Assertion': {
        if (node.kind === 'word_boundary') return { kind: 'boundary', negated: node.negate ?? false };
        const kind = assertions[node.kind];
        if (!kind) throw new PatternError('\\y and \\Y are not supported');
        return { kind };
      }
      case 'NamedCallout':
        if (node.kind !== 'fail') throw new PatternError('of the callouts, only (*FAIL) is supported');
        return one(unionOf([]));
    }
  }

  groups[0] = choice(ast.body, { ignoreCase: false, dotAll: false });
  return { groups, groupsByName };
}

/** Throws a `PatternError` that says what is wrong with a pattern. */
export function readPattern(source: string): ReadPattern {
  if (source.length > maxLength) throw new PatternError(`it is longer than ${maxLength} characters`);
  try {
    return convert(parseLeniently(source));
  } catch (error) {
    const { message } = error as Error;
    throw new PatternError(
      error instanceof RangeError ? 'it is nested too deeply' : message.charAt(0).toLowerCase() + message.slice(1),
    );
  }
}
