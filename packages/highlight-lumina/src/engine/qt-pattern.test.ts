import { PatternEngine } from '@shoal/highlight/rules';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { qtDialect, readQtPattern } from './qt-pattern.js';

function find(source: string, text: string): [number, string] | undefined {
  const engine = new PatternEngine(qtDialect);
  const pattern = engine.compile(readQtPattern(source));
  const line = { text, from: 0, to: text.length, startsLine: true, endsLine: true };
  // As a part of a longer line, the text gets the steps that the slowest of these patterns need.
  engine.beginLine({ ...line, text: text.padEnd(200, 'a'), to: 200 });
  const isFound = pattern.find(line, 0);
  return isFound ? [pattern.start, text.slice(pattern.start, pattern.end)] : undefined;
}

test.each([
  ['do|done', 'done', 'done'],
  ['(x|xy)(z|yzz)?', 'xyzz', 'xyzz'],
  ['ao{,2}', 'aooo', 'aoo'],
  ['(?!\\s){1}.', ' a', 'a'],
  ['([*+])\\w+\\1', '*a+ +b+', '+b+'],
  ['.', '😀', '\ud83d'],
  ['\\w+', '𝐀é٣_²', 'é٣_²'],
  ['\\s+', '\ufeff\u0085\u2003', '\u0085\u2003'],
  ['\\x41b\\0101\\h', 'ЛAh', 'ЛAh'],
  ['[_-\\.]+', '-:@^', ':@^'],
  ['[]a[]+', ']a[', ']a['],
  ['[a-c-e]+', 'd-eb', '-eb'],
  ['[+-\\d]+', ',+-1', '+-1'],
  ['[^\\W\\d]+', '1 ab2', 'ab'],
])('%s finds in %j the text %j', (source, text, wanted) => {
  expect(find(source, text)?.[1]).toBe(wanted);
});

test.each([
  '.*?',
  'a++',
  '*a',
  'a{3,1}',
  '(?<=a)',
  '(?i)a',
  '(a',
  'a)',
  '[a',
  'a{',
  'a}',
  '\\p{L}',
  '[[:alpha:]]',
  '[\\b]',
  'a\\',
  '('.repeat(10_000),
])('%.12s is invalid', (source) => expect(() => readQtPattern(source)).toThrow('of the pattern'));

test('the match is the longest of the leftmost ones, for any pattern', () => {
  const { pattern } = fc.letrec<{ pattern: string }>((tie) => ({
    pattern: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('a', 'b', ' ', '.', '[ab]', '\\b', '^', '$', 'a*', '.+', ''),
      fc.tuple(tie('pattern'), fc.constantFrom('', '', '|'), tie('pattern')).map((parts) => parts.join('')),
      fc
        .tuple(tie('pattern'), fc.constantFrom('*', '+', '?', '{2}', '{1,2}'))
        .map(([body, count]) => `(${body})${count}`),
      fc.tuple(fc.constantFrom('=', '!'), tie('pattern')).map(([sign, body]) => `(?${sign}${body})`),
    ),
  }));
  const line = fc.string({ unit: fc.constantFrom('a', 'b', ' '), maxLength: 7 });

  /** Asks the built-in engine about each stretch in turn. */
  function expected(source: string, text: string) {
    for (let from = 0; from <= text.length; from++)
      for (let to = text.length; to >= from; to--)
        if (new RegExp(`^.{${from}}(?:${source})(?=.{${text.length - to}}$)`).test(text))
          return [from, text.slice(from, to)];
    return undefined;
  }
  const agrees = fc.property(pattern, line, (source, text) => {
    expect(find(source, text)).toEqual(expected(source, text));
    // A branch that fails very slowly has the machine switch to its record of what was tried.
    expect(find(`(.?|.?|.?){14}x|${source}`, text)).toEqual(expected(source, text));
  });
  fc.assert(agrees, { seed: 4, numRuns: 400 });
});
