import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OnigScanner } from '../../../test/judge.js';
import { fromJavaScript, lineTest } from './line-test.js';
import { LineBuffer } from './line.js';
import { registers } from './machine.js';
import { PatternPool, PatternSet } from './pattern-set.js';

/** Which pattern matches first in a line, and its groups. An empty group is like one that took no part. */
function ours(sources: string[], text: string) {
  const [line, pool] = [new LineBuffer(), new PatternPool()];
  line.read(text, 0, text.length, true, 1e6);
  Object.assign(line, { anchor: 0, startsText: true });
  const index = new PatternSet(
    sources.map((source) => pool.get(source)),
    pool,
  ).find(line, 0);
  if (index < 0) return null;
  const offsetOf = (at: number) => (at === line.end ? text.length + 1 : line.offsets[at]);
  const groups = Array.from({ length: pool.get(sources[index]!).program.groupCount }, (_, group) =>
    [0, 1].map((side) => offsetOf(registers[2 * group + side]!)),
  );
  return { index, groups: groups.map(([from, to], group) => (group > 0 && from === to ? null : [from, to])) };
}

function oniguruma(sources: string[], text: string) {
  const scanner = new OnigScanner(sources);
  const found = scanner.findNextMatchSync(`${text}\n`, 0);
  scanner.dispose();
  const groups = found?.captureIndices.map(({ start, end }, group) =>
    group > 0 && start === end ? null : [start, end],
  );
  return found && { index: found.index, groups };
}

test.each([
  ['a(?i)b|c', 'C aC'],
  ['(?x) a + b # note\n c', 'aabc'],
  ['[[:punct:]]+', '$+<!?'],
  ['\\w+\\d\\s\\h', '²a‿٣\u0085F'],
  ['[\\w&&[^a-c]]+', 'abdé'],
  ['(?i)[^a]\\p{Greek}\\p{^Lu}', 'Abπx'],
  ['a{,2}b{2}+c{2}?', 'aaabbbb'],
  ['(?<pair>\\((?:[^()]|\\g<pair>)*\\))', '((a(b))(c)'],
  ['(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)\\10', 'abcdefghija0 abcdefghijj'],
  ['(?<q>["\']).*?\\k<q>', `"a'b"`],
  ['(?<=(a+)|^)b', 'xaab'],
  ['a\\Kb', 'ab'],
  ['/\\*(?~\\*/)\\*/', '/* a */ b */'],
  ['.(?<=😀).', 'a😀😀'],
  ['\\xc3\\xa9\\x{1F600}\\u00e9', 'é😀é'],
])('%s matches as in Oniguruma', (source, text) => {
  expect(oniguruma([source], text)).not.toBeNull();
  expect(ours([source], text)).toEqual(oniguruma([source], text));
});

test('of random patterns, the same one matches first as in Oniguruma, with the same groups', () => {
  // `.` is left out: among several patterns, Oniguruma tries one like `\b.*` only where the search begins.
  const character = fc.constantFrom('a', 'b', ' ', '[^\\n]', '\\w', '\\s', '[^a]', 'é', '(?i:A)');
  const quantifier = fc.constantFrom('', '', '*', '+', '?', '*?', '+?', '??', '*+', '{2}', '{1,2}');
  const behind = fc.array(fc.constantFrom('a', 'ab', '^', '\\w', '[^b] ', 'b+'), { minLength: 1, maxLength: 2 });
  const { pattern } = fc.letrec<{ pattern: string; term: string }>((tie) => ({
    pattern: fc
      .array(fc.array(tie('term'), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 2 })
      .map((options) => options.map((terms) => terms.join('')).join('|')),
    term: fc.oneof(
      { maxDepth: 2 },
      fc.tuple(character, quantifier).map((parts) => parts.join('')),
      fc.constantFrom('\\b', '\\B', '^', '$', '\\G'),
      // A repeated group takes a character, since Oniguruma's rule for empty repetitions depends on what they capture.
      fc
        .tuple(fc.constantFrom('(', '(?:', '(?>'), character, tie('pattern'), quantifier)
        .map(([open, first, body, times]) => `${open}${first}(?:${body}))${times}`),
      fc.tuple(fc.constantFrom('(', '(?=', '(?!', '(?>'), tie('pattern')).map(([open, body]) => `${open}${body})`),
      fc.tuple(fc.constantFrom('(?<=', '(?<!'), behind).map(([open, options]) => `${open}${options.join('|')})`),
    ),
  }));
  const text = fc.string({ unit: fc.constantFrom('a', 'b', ' ', 'é', '.'), minLength: 1, maxLength: 8 });
  const agrees = fc.property(fc.array(pattern, { minLength: 1, maxLength: 3 }), text, (sources, input) => {
    expect(ours(sources, input)).toEqual(oniguruma(sources, input));
  });
  fc.assert(agrees, { seed: 1, numRuns: Number(process.env.RUNS ?? 500) });
});

test.each([
  ['(a', 'unclosed group'],
  ['\\p{Fishy}', 'the character property "Fishy" is unknown'],
  ['(a)\\2', 'it refers to group 2'],
  ['(?:(?:ab){1000}){1000}', 'it is too large'],
  [`${'(?:'.repeat(20_000)}${')'.repeat(20_000)}`, 'nested too deeply'],
])('a faulty pattern says why: %#', (source, fault) => {
  expect(new PatternPool().get(source).fault).toContain(fault);
});

test.each(['[{[(]$', '^[^]$', '[\\w-.]', '[a&&b]', '\\[[\\]]'])('%s of JavaScript keeps its meaning', (source) => {
  const lines = ['a [', '-', '&', '[]', ''];
  expect(lines.map(lineTest(fromJavaScript(source)).test)).toEqual(lines.map((line) => new RegExp(source).test(line)));
});
