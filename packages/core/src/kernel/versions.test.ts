import fc from 'fast-check';
import semver from 'semver';
import { expect, test } from 'vitest';
import { isVersion, satisfies } from './versions.js';

const oneOf = fc.constantFrom;
const number = oneOf('0', '1', '2', '10');
const suffix = oneOf('', '', '', '-0', '-alpha', '-alpha.2', '-alpha.10', '-beta.x', '-1', '+build.5', '-rc.1+a');
const version = fc.tuple(number, number, number, suffix).map(([a, b, c, end]) => `${a}.${b}.${c}${end}`);
const partial = fc
  .tuple(fc.array(number, { maxLength: 2 }), oneOf('x', 'X', '*', '1'))
  .map(([numbers, last]) => [...numbers, last].join('.'));
const bound = fc.tuple(oneOf('', '', 'v'), fc.oneof(version, partial)).map((parts) => parts.join(''));
const operator = oneOf('', '=', '^', '~', '~>', '<', '<=', '>', '>=', '>= ', '^ ', '~ ');
const terms = fc
  .array(fc.tuple(operator, bound), { maxLength: 2 })
  .map((all) => all.map((term) => term.join('')).join(' '));
const hyphenated = fc.tuple(bound, bound).map((ends) => ends.join(' - '));
const range = fc
  .array(fc.oneof(terms, terms, hyphenated), { minLength: 1, maxLength: 2 })
  .map((all) => all.join(' || '));

test('a range admits the versions that npm admits', () => {
  fc.assert(
    fc.property(range, fc.array(version, { minLength: 20, maxLength: 20 }), (wanted, versions) => {
      expect(versions.filter((each) => satisfies(each, wanted))).toEqual(
        versions.filter((each) => semver.satisfies(each, wanted)),
      );
    }),
    { seed: 13, numRuns: 1500 },
  );
});

test('what is no range is named', () => {
  expect(() => satisfies('1.0.0', '>=1 latest')).toThrow('"latest" is not a range of versions');
});

test('only a whole version is one', () => {
  expect(['1.2.3', '2.0.0-rc.1+7', '1.2', '1.2.x', 'v1.2.3', 'one'].filter(isVersion)).toEqual([
    '1.2.3',
    '2.0.0-rc.1+7',
  ]);
});
