import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compilePattern, PatternError, quotePattern, type PatternOptions } from './index.js';

const mark = (pattern: string, text: string, options?: PatternOptions) =>
  text.replace(compilePattern(pattern, options).regExp, '<$&>');
const r = String.raw;

describe('a Perl pattern', () => {
  test.each([
    ['a++a', 'aaa', 'aaa'],
    ['a{1,2}+a', 'aa aaa', 'aa <aaa>'],
    ['(?>a|ab)c', 'abc ac', 'abc <ac>'],
    ['a(?i)b', 'aB AB', '<aB> AB'],
    ['(?i:é[a-c])d', 'ÉBd ÉBD', '<ÉBd> ÉBD'],
    ['(?i)a(?-i)b', 'Ab AB', '<Ab> AB'],
    ['(a(?i)b|c)d', 'Cd CD', '<Cd> CD'],
    ['(?i:[^a])b', 'Ab cb', 'Ab <cb>'],
    ['(?s)a.b', 'a\nb', '<a\nb>'],
    ['a.b', 'a\nb a\rb a\u2028b', 'a\nb a\rb <a\u2028b>'],
    ['(?x) a + \\  # note\n b', 'aa b', '<aa b>'],
    ['(?xx)[a b]', 'a b', '<a> <b>'],
    ['(?U)a+', 'aa', '<a><a>'],
    ['(?m)^', 'a\r\nb\rc\n', '<>a\r\n<>b\r<>c\n'],
    ['(?m)$', 'a\r\nb\n', 'a<>\r\nb<>\n<>'],
    [r`\Aa|b\Z`, 'aa\nb\nb\n', '<a>a\nb\n<b>\n'],
    [r`b\z`, 'b\n', 'b\n'],
    [r`\h+`, 'ah \t\u00a0\nb', 'ah< \t\u00a0>\nb'],
    [r`\R`, 'a\r\n\n', 'a<\r\n><\n>'],
    [r`\Q.*(\E+`, 'a.*((', 'a<.*((>'],
    [r`[\Q]-a\E]+`, ']-a^', '<]-a>^'],
    ['[[:upper:][:digit:]]+', 'aÉ1b', 'a<É1>b'],
    ['[[:^alpha:]x]+', 'a1xb', 'a<1x>b'],
    [r`[^\S\n]+`, 'a \n', 'a< >\n'],
    [r`[\w-.]+`, 'a-b.c,', '<a-b.c>,'],
    ['[]a-]+', ']-ab', '<]-a>b'],
    [r`\bé\w*\b`, 'été pré', '<été> pré'],
    [r`\B`, '😀', '<>😀<>'],
    ['(?<=a|bc)d(?!e)', 'ad bcd ade', 'a<d> bc<d> ade'],
    [r`(?<q>['"]).*?\k<q>`, `'a"b'`, `<'a"b'>`],
    [r`(?>x)(?P<n>a)(b)\g{-1}(?P=n)\g1\x30`, 'xabbaa0', '<xabbaa0>'],
    [r`\x{1F600}\101\cI\e\o{102}`, '😀A\t\x1bB', '<😀A\t\x1bB>'],
    [r`\p{Greek}\P{L}\pL`, 'α1b', '<α1b>'],
    ['a{x}{', 'a{x}{', '<a{x}{>'],
    ['(|a)?', 'a', '<>a<>'],
  ])('%s marks %j as %j', (pattern, text, marked) => expect(mark(pattern, text)).toBe(marked));

  test.each([
    ['a(?R)?', 'recursion (?R) is not supported (character 2 of the pattern)'],
    [r`(a)\g<1>`, r`recursion \g<1>`],
    ['(a)?(?(1)b)', 'conditional'],
    ['(?|a|b)', 'branch reset'],
    ['a(*SKIP)', 'the verb (*SKIP)'],
    [r`a\Kb`, r`\K is not`],
    [r`\G`, r`\G is not`],
    [r`\X`, 'grapheme'],
    [r`\y`, r`the escape \y`],
    [r`\p{Nope}`, r`the property \p{Nope}`],
    ['(?J)a', 'inline flag J'],
    ['a{,2}', 'the count {,2}'],
    [r`(a)?\1`, 'may not have matched'],
    [r`(a)(?i)\1`, 'back-reference that ignores case'],
    ['(?<=a++)b', 'in a look-behind'],
    ['(|a)*', 'tries an empty match first'],
    ['[:alpha:]', 'must stand in brackets'],
    ['[[:nope:]]', 'is unknown'],
    ['[z-a]', 'out of order'],
    ['a**', 'nothing for * to repeat'],
    ['(a', 'never closed'],
    ['a)', 'has no ('],
    [r`\2`, 'no group 2'],
    ['('.repeat(300), 'nested more than 250 deep'],
  ])('%s is refused: %s', (pattern, message) => expect(() => compilePattern(pattern)).toThrow(message));

  test('finds its groups past the hidden ones, and refuses one that a RegExp would forget', () => {
    const { regExp, indexOf } = compilePattern('x++(a)(?<last>b)(?:(c)|d)+');
    const match = regExp.exec('xabcd')!;
    expect([0, 1, 'last'].map((group) => match[indexOf(group)!])).toEqual(['xabcd', 'a', 'b']);
    expect(indexOf(4)).toBeUndefined();
    expect(() => indexOf(3)).toThrow('using group 3, which a round');
  });
});

describe('a POSIX pattern', () => {
  test.each([
    ['a|ab|abc', 'abc ab', '<abc> <ab>'],
    ['a?(ab)?c?', '😀ab', '<>😀<ab><>'],
    ['^b|b😀|b', 'ab😀b', 'a<b😀><b>'],
    [r`[\n]+`, '\\n\n', '<\\n>\n'],
    ['^a.b$', 'a\nb', '<a\nb>'],
    ['a$', 'a\n', 'a\n'],
    [r`\<(\w)\1\>`, 'aa baa', '<aa> baa'],
    ['[[.-.][:digit:]]{,2}x', '1-2x', '1<-2x>'],
  ])('%s marks %j as %j', (pattern, text, marked) => expect(mark(pattern, text, { syntax: 'posix' })).toBe(marked));

  test.each([r`\d`, 'a*?', '(?:a)', '[[=a=]]'])('%s is refused', (pattern) => {
    expect(() => compilePattern(pattern, { syntax: 'posix' })).toThrow('is not supported');
  });
});

test.each([r`\b\w+`, r`[^\d\s]+`, r`(?i)\p{Lu}+`, r`\p{Han}|\P{Han}{9}`, r`\p{Any}{3}`, '[[:punct:]]+'])(
  '%s matches the same when made for one long text',
  (pattern) => {
    const { regExp, regExpFor } = compilePattern(pattern);
    for (const line of ['Сельдь ٣4 𝒜é^😀\udc80 _€', 'Сельдь ٣4 é^ _€', String.fromCharCode(...Array(256).keys())]) {
      const text = line.padEnd(500, '\n').repeat(500) + line.toUpperCase().replace(/[ŸΜ]/g, '');
      expect(text.replace(regExpFor(text), '<$&>') === text.replace(regExp, '<$&>')).toBe(true);
    }
  },
);

const syntaxes = fc.constantFrom('perl' as const, 'posix' as const);

test('quoted text matches just itself', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary-ascii' }), syntaxes, (text, syntax) => {
      expect(compilePattern(`^${quotePattern(text)}$`, { syntax }).regExp.exec(text)?.[0]).toBe(text);
    }),
    { seed: 1 },
  );
});

test('any text is either a pattern or a PatternError', () => {
  const unit = fc.constantFrom(
    ...r`\ \Q \E ( ) (? [ ] [: :] { } , 1 0 - ^ $ * + ? | < > = ! : a i x k g p 😀`.split(' '),
  );
  fc.assert(
    fc.property(fc.string({ unit }), syntaxes, (pattern, syntax) => {
      let outcome: unknown;
      try {
        outcome = compilePattern(pattern, { syntax }).regExp;
      } catch (error) {
        outcome = error;
      }
      expect(outcome instanceof RegExp || outcome instanceof PatternError).toBe(true);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test('whatever is not refused matches as it does in Perl', ({ skip }) => {
  skip(spawnSync('perl', ['-MJSON::PP', '-e1']).status !== 0, 'perl with JSON::PP is not installed');
  const atoms = r`a b B . \w \W \s \h \R [ab] [^a] [^\Wb] [[:upper:]] \n \1 \2`.split(' ');
  const marks = r`^ $ \A \Z \z \b \B (?<=a) (?<!b|\s) (?i) (?s) (?m) (?-i)`.split(' ');
  const counts = ['', '', '', '', '*', '+', '?', '*?', '+?', '??', '*+', '++', '?+', '{2}', '{1,2}', '{1,2}+'];
  const { choice } = fc.letrec<Record<'choice' | 'group' | 'item', string>>((tie) => ({
    choice: fc
      .array(fc.array(tie('item'), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 2 })
      .map((items) => items.map((row) => row.join('')).join('|')),
    group: fc
      .tuple(
        fc.constantFrom('(', '(', '(?:', '(?>', '(?i:'),
        tie('choice'),
        fc.constant(')'),
        fc.constantFrom(...counts),
      )
      .map((parts) => parts.join('')),
    item: fc.oneof(
      { maxDepth: 2 },
      { weight: 4, arbitrary: fc.tuple(fc.constantFrom(...atoms), fc.constantFrom(...counts)).map(([a, b]) => a + b) },
      fc.constantFrom(...marks),
      { weight: 2, arbitrary: tie('group') },
    ),
  }));
  const texts = fc.string({ unit: fc.constantFrom(...'aabbAB \n'.split('')), maxLength: 8 });
  const cases = fc.sample(fc.tuple(choice, texts), { seed: 1, numRuns: 2000 }).flatMap(([pattern, text]) => {
    try {
      const { regExp, indexOf } = compilePattern(pattern);
      const first = indexOf(1);
      const match = regExp.exec(text);
      return { pattern, text, found: match && `${match.index}:${match[0]}:${(first && match[first]) ?? ''}` };
    } catch (error) {
      if (error instanceof PatternError) return [];
      throw error;
    }
  });
  const program = r`my $all = decode_json(<STDIN>);
    $_->{found} = $_->{text} =~ /(?:$_->{pattern})/ ? "$-[0]:$&:$1" : undef for @$all;
    print encode_json($all)`;
  const { stdout } = spawnSync('perl', ['-MJSON::PP', '-e', program], { input: JSON.stringify(cases) });
  expect(cases.length).toBeGreaterThan(800);
  expect(cases).toEqual(JSON.parse(String(stdout)));
});

test.each([
  ['groups', '(bcd)'.repeat(5900)],
  ['negated classes', r`\P{L}`.repeat(2000)],
  ['word boundaries', r`\b`.repeat(8000)],
])('thousands of %s are refused, not left to fail at the first search', (_, pattern) => {
  expect(() => compilePattern(pattern)).toThrow('too large to compile');
});

test('a long list of words, and braces before thousands of digits, are read as they are', () => {
  const words = Array.from({ length: 3000 }, (_, index) => `w${index}`);
  expect(mark(r`\b(?:${words.join('|')})\b`, 'w2999 w3000', { ignoreCase: true })).toBe('<w2999> w3000');
  const braces = `a{${'0'.repeat(25_000)}`;
  expect(compilePattern(`(?:${braces}){0}b`).regExp.test('b')).toBe(true);
});
