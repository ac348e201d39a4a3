import { PatternEngine } from '@shoal/highlight/rules';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dotNetDialect, readDotNetPattern } from './dotnet-pattern.js';

function findAll(source: string, text: string): [number, string][] {
  const engine = new PatternEngine(dotNetDialect);
  const pattern = engine.compile(readDotNetPattern(source));
  const line = { text, from: 0, to: text.length, startsLine: true, endsLine: true };
  const found: [number, string][] = [];
  // As a part of a longer line, the text gets the steps that the slowest of these patterns need.
  engine.beginLine({ ...line, text: text.padEnd(200, 'a'), to: 200 });
  for (let at = 0; pattern.find(line, at); at = Math.max(pattern.end, pattern.start + 1))
    found.push([pattern.start, text.slice(pattern.start, pattern.end)]);
  return found;
}

test.each([
  ['do|done', 'done', ['do']],
  ['(?x) a + \\# [ #] # note\n b', 'aa# b', ['aa# b']],
  ['a(?i)b(?-i:c)(?#note)é', 'aBcÉ aBCé', ['aBcÉ']],
  [`(a)(?<q>['"]).*?\\k<q>\\1`, `a"x'""`, [`a"x'""`]],
  ['(?-n)(a)?b\\1', 'b aba', ['aba']],
  ['(?>a+)a|c', 'aac', ['c']],
  ['(?<p>\\()?x(?(p)\\)|!)', '(x) x) x!', ['(x)', 'x!']],
  ['(?(\\d)\\d\\d|\\w)', '12a3', ['12', 'a']],
  ['(?<=\\k<c>(?<c>.))!', 'ab! cc!', ['!']],
  ['[a-z-[aeiou]]+', 'strap', ['str', 'p']],
  ['\\p{Lu}\\P{L}\\p{IsGreek}\\u0041\\x42\\cI', 'É1λAB\t', ['É1λAB\t']],
  ['{a{,2}}]', '{a{,2}}]', ['{a{,2}}]']],
  ['\\Ga', 'aaba', ['a', 'a']],
  ['(a|)*b', 'aab', ['aab']],
])('%j finds in %j the texts %j', (source, text, wanted) => {
  expect(findAll(source, text).map(([, match]) => match)).toEqual(wanted);
});

test.each([
  ['a**', 'nothing to repeat'],
  ['(a)\\1', 'there is no group "1"'],
  ['[z-a]', 'a range must run'],
  ['\\q', 'not an escape'],
  ['(?<-a>b)', 'balancing groups'],
  ['(?('.repeat(5000), 'nested more than'],
])('%.10s is refused: %s', (source, message) => {
  expect(() => readDotNetPattern(source)).toThrow(message);
});

test('conditions inside conditions, which double at each level, are refused quickly', () => {
  expect(() => findAll(`${'(?'.repeat(30)}(a)${'b)'.repeat(30)}`, 'ab')).toThrow('more than 50000 parts');
});

const { pattern } = fc.letrec<{ pattern: string }>((tie) => ({
  pattern: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('a', 'b', ' ', '.', '[^a]', '\\b', '\\B', '^', '$', 'a*', '.+', '\\w{2,}', 'b?', '.*?'),
    fc.tuple(tie('pattern'), fc.constantFrom('', '', '|'), tie('pattern')).map((parts) => parts.join('')),
    // The dialects differ on a round of a loop that matches nothing, so each round takes a character.
    fc
      .tuple(tie('pattern'), fc.constantFrom('*', '+', '?', '{1,2}', '*?', '+?', '??'))
      .map(([body, count]) => `(.(${body}))${count}`),
    fc.tuple(fc.constantFrom('=', '!', '<=', '<!'), tie('pattern')).map(([sign, body]) => `(?${sign}${body})`),
  ),
}));

test('where the two dialects agree, any pattern matches what the built-in engine matches', () => {
  const agrees = fc.property(
    pattern,
    fc.string({ unit: fc.constantFrom('a', 'b', ' '), maxLength: 10 }),
    (source, text) => {
      const expected = Array.from(text.matchAll(new RegExp(source, 'g')), (match) => [match.index, match[0]]);
      expect(findAll(source, text)).toEqual(expected);
      // A branch that fails very slowly has the machine switch to its record of what was tried.
      expect(findAll(`(.?|.?|.?){14}x|${source}`, text)).toEqual(expected);
    },
  );
  fc.assert(agrees, { seed: 4, numRuns: 400 });
});

test('a list of patterns finds what the built-in engine finds by trying each at each place', () => {
  const opening = fc.constantFrom('', '', '\\b', '^', '(?<!a)', '(?![ab])', '(\\b|(?!b))', 'a*', '[ab]+');
  const sources = fc.array(
    fc.tuple(opening, pattern).map((parts) => parts.join('')),
    { minLength: 1, maxLength: 4 },
  );
  const text = fc.string({ unit: fc.constantFrom('a', 'b', ' ', ',', '→'), maxLength: 10 });
  const agrees = fc.property(sources, fc.array(text, { minLength: 3, maxLength: 3 }), (written, texts) => {
    const engine = new PatternEngine(dotNetDialect);
    const list = engine.list(written.map((source) => engine.compile(readDotNetPattern(source))));
    const expressions = written.map((source) => new RegExp(source, 'y'));
    for (const input of texts) {
      const expected: number[][] = [];
      for (let at = 0; at <= input.length;) {
        const start = at++;
        for (const [index, expression] of expressions.entries()) {
          expression.lastIndex = start;
          if (!expression.test(input)) continue;
          expected.push([index, start, expression.lastIndex]);
          if (expression.lastIndex === start) continue;
          at = expression.lastIndex;
          break;
        }
      }
      const line = { text: `ab${input}`, from: 2, to: 2 + input.length, startsLine: true, endsLine: true };
      engine.beginLine({ ...line, text: line.text.padEnd(400, 'a'), to: 400 });
      const found: number[][] = [];
      let index = list.find(line, 2);
      for (; index >= 0; index = list.start === list.end ? list.findNext(line) : list.find(line, list.end))
        found.push([index, list.start - 2, list.end - 2]);
      expect(found).toEqual(expected);
    }
  });
  fc.assert(agrees, { seed: 5, numRuns: Number(process.env.RUNS ?? 200) });
});
