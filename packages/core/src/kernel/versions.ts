// Semantic versions and npm's ranges of them. The `semver` package would double the size of the kernel, so this reads
// the same grammar, and a test compares the two.

/** Major, minor and patch, followed by the identifiers of a prerelease, if it is one. */
type Version = (number | string)[];
type Comparator = [operator: string, bound: Version];

const isNumber = (part: unknown): part is number => typeof part === 'number';

/** Reads a version that may stop early or end in wildcards. `1.x` gives `[1]`, and what is no version `undefined`. */
function parse(text: string): Version | undefined {
  const match = /^[v=]*(\d+|[x*])(?:\.(\d+|[x*])(?:\.(\d+|[x*])(?:-([\w.-]+))?)?)?(?:\+[\w.-]+)?$/i.exec(text);
  if (!match) return undefined;
  const parts = [...match.slice(1, 4), ...(match[4]?.split('.') ?? [])].map((part) =>
    /^\d+$/.test(part) ? +part : part,
  );
  const given = parts.findIndex((part, index) => index < 3 && !isNumber(part));
  return given < 0 ? parts : parts.slice(0, given);
}

function compare(a: Version, b: Version): number {
  for (let index = 0; index < a.length || index < b.length; index++) {
    const [x, y] = [a[index], b[index]];
    if (x === y) continue;
    // A release comes after its prereleases, but a longer prerelease after a shorter one.
    if (x === undefined || y === undefined) return (x === undefined) === (index === 3) ? 1 : -1;
    if (isNumber(x) !== isNumber(y)) return isNumber(x) ? -1 : 1;
    return x < y ? -1 : 1;
  }
  return 0;
}

/** Spells out one term of a range, such as `^1.2` or `<=3`, as comparisons with whole versions. */
function comparatorsOf(term: string): Comparator[] {
  const [, operator = '', rest = ''] = /^(\^|~>?|[<>]=?)?(.*)/.exec(term)!;
  const given = parse(rest);
  if (!given) throw new Error(`"${term}" is not a range of versions`);
  const last = Math.min(given.length, 3) - 1;
  if (last < 0) return operator === '<' || operator === '>' ? [['<', [0, 0, 0, 0]]] : [];
  const lowest = last === 2 ? given : [...given, 0, 0].slice(0, 3);
  /** The next release that differs at `place`. */
  const next = (place: number): Version => [0, 1, 2].map((at) => (at > place ? 0 : +given[at]! + +(at === place)));
  // The 0 is the very first prerelease, which keeps those of the next release out.
  const below = (version: Version): Comparator => ['<', [...version, 0]];
  const upTo = (place: number): Comparator[] => [['>=', lowest], below(next(place))];

  if (operator === '^') return upTo([0, 1].find((place) => place < last && given[place] !== 0) ?? last);
  if (operator[0] === '~') return upTo(Math.min(last, 1));
  if (last === 2 || operator === '>=') return [[operator || '=', lowest]];
  if (operator === '>') return [['>=', next(last)]];
  return operator ? [below(operator === '<' ? lowest : next(last))] : upTo(last);
}

/** Whether `text` is a whole version, such as `1.2.3` or `2.0.0-beta.1`. */
export function isVersion(text: string): boolean {
  return /^\d/.test(text) && parse(text)?.[2] !== undefined;
}

/** Whether a version lies in a range, as npm reads it. Throws if `range` is none. */
export function satisfies(versionText: string, range: string): boolean {
  const version = parse(versionText)!;
  const alternatives = range.split('||').map((alternative) => {
    const terms = alternative.replace(/(\S+)\s+-\s+/, '>=$1 <=').replace(/([<>=~^])\s+/g, '$1');
    return (terms.match(/\S+/g) ?? [])
      .flatMap(comparatorsOf)
      .filter((each) => `${each[0]}${each[1].join()}` !== '>=0,0,0');
  });
  // As in npm, an alternative that admits every release stands for the whole range.
  if (alternatives.some(({ length }) => length === 0)) return version.length === 3;
  return alternatives.some((comparators) => {
    // A prerelease counts only where the range names a prerelease of the same version.
    const namesPrerelease = ([, bound]: Comparator): boolean =>
      bound.length > 3 && compare(bound.slice(0, 3), version.slice(0, 3)) === 0;
    return (
      comparators.every(([operator, bound]) => operator.includes('<=>'[compare(version, bound) + 1]!)) &&
      (version.length === 3 || comparators.some(namesPrerelease))
    );
  });
}
