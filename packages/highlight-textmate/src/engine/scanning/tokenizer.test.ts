import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allGrammars, judge, shoal } from '../../../test/judge.js';
import type { TextMateGrammar, TextMateRule } from '../reading/grammar.js';

const grammars = allGrammars();
const samples = 'packages/highlight-textmate/test/samples';

const files = [
  ...readdirSync(samples).map((name) => [name.replace('page.', ''), `${samples}/${name}`] as const),
  ['tsx', 'packages/workbench/src/viewers/comparison-view.tsx'],
  ['javascript', 'node_modules/@lezer/highlight/dist/index.js'],
  ['markdown', 'docs/guides/use-one-feature.md'],
  ['c', 'node_modules/sharp/src/common.h'],
  ['xml', 'packages/highlight-bflang/definitions/html.bflang2'],
] as const;

test.each(files)(
  'with the grammar %s, each character of %s has the scopes that VS Code gives it',
  async (name, path) => {
    const [grammar, others] = [grammars.get(name)!, [...grammars.values()]];
    const text = readFileSync(path, 'utf8').slice(0, 8000);
    const expected = (await judge(grammar, others))(text);
    expect(expected.length).toBeGreaterThan(50);
    expect(shoal(grammar, others)(text)).toEqual(expected);
  },
);

// Hundreds of grammars take minutes, so this one runs only when asked for.
test.runIf(process.env.SHOAL_ALL_GRAMMARS)(
  'every grammar agrees with VS Code on a mixed text',
  { timeout: 1e6 },
  async () => {
    const text = files.map(([, path]) => readFileSync(path, 'utf8').slice(0, 700)).join('\n');
    const others = [...grammars.values()];
    for (const [name, grammar] of grammars)
      expect.soft(shoal(grammar, others)(text), name).toEqual((await judge(grammar, others))(text));
  },
);

test('random grammars, those that would loop too, give the scopes that VS Code gives', async () => {
  const source = fc.constantFrom(
    'a',
    '(a)(b)?',
    '((a)|b)+',
    '\\G',
    '(?!\\G)',
    '^',
    '$',
    '\\n',
    '(?=(b.))b',
    '\\A.',
    '(\\w)',
    ' *',
    '\\Gb',
    '.\\z',
  );
  const name = fc.constantFrom('x', 'y z', 'w.$1', 'v.${1:/upcase}');
  const { rule } = fc.letrec<{ rule: TextMateRule }>((tie) => {
    const patterns = fc.array(tie('rule'), { maxLength: 2 });
    const capture = fc.record({ name, patterns: fc.constant([{ match: 'a$', name: 'in' }]) }, { requiredKeys: [] });
    const captures = fc.dictionary(fc.constantFrom('0', '1', '2'), capture, { noNullPrototype: true });
    const closing = fc.oneof(source, fc.constant('\\1'));
    const shared = { name, contentName: name, begin: source, captures, patterns };
    return {
      rule: fc.oneof(
        { maxDepth: 2 },
        fc.record({ match: source, name, captures }),
        fc.record({ ...shared, end: closing, applyEndPatternLast: fc.boolean() }),
        fc.record({ ...shared, while: closing }),
        fc.record({ include: fc.constantFrom('$self', '#gone', 'source.gone') }),
      ),
    };
  });
  // VS Code overflows its stack if a grammar includes itself with nothing to match first.
  const outerRule = rule.filter(({ include }) => include !== '$self');
  const injected = fc.record({ match: source, name });
  const selector = fc.constantFrom('L:x', 'y - x', 'R:(w | z), L:source x', 'L:source -y');
  const injections = fc.dictionary(selector, fc.record({ patterns: fc.array(injected, { maxLength: 2 }) }), {
    maxKeys: 2,
  });
  const text = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '\n', '😀'), maxLength: 20, size: 'max' });
  const agrees = fc.asyncProperty(
    fc.array(outerRule, { maxLength: 4 }),
    injections,
    text,
    async (patterns, added, input) => {
      const grammar: TextMateGrammar = JSON.parse(
        JSON.stringify({ scopeName: 'source.t', patterns, injections: added }),
      );
      expect(shoal(grammar)(input)).toEqual((await judge(grammar))(input));
    },
  );
  await fc.assert(agrees, { seed: 1, numRuns: Number(process.env.RUNS ?? 300) });
});

test.each([
  ['backtracks without end', { match: '(a*)*(?<!a)b\\1' }],
  ['calls itself without moving', { match: '(?<x>\\g<x>|\\g<x>)' }],
  ['has an automaton of a million states', { match: '[ab]*a[ab]{20}c' }],
])('a pattern that %s is given up, and the others still match', (_, rule) => {
  const tokenize = shoal({ scopeName: 's', patterns: [rule, { match: '!', name: 'mark' }] });
  expect(tokenize(`${'a'.repeat(300)}b${'ab'.repeat(100)} !\n!`).filter((run) => run.endsWith('mark'))).toHaveLength(2);
});

test('rules and captures that nest without end are cut off', () => {
  const inItself = { match: '.+', captures: { 0: { name: 'c', patterns: [{ include: '$self' }] } } };
  expect(shoal({ scopeName: 's', patterns: [inItself] })('ab')).toHaveLength(1);
  const brackets = { begin: '\\(', end: '\\)', name: 'b', patterns: [{ include: '$self' }] };
  expect(shoal({ scopeName: 's', patterns: [brackets] })('('.repeat(1500)).length).toBeLessThan(1010);
});
