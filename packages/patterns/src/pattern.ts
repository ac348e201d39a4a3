import { findGroup, groupsIn, refuseDifferences, unreliableGroups } from './writing/differences.js';
import { generate } from './writing/generate.js';
import { adaptToLineEnding } from './writing/line-endings.js';
import { LongestMatch, mayStopShort } from './writing/longest.js';
import { narrowerOf } from './writing/narrow.js';
import { parsePerl } from './reading/perl.js';
import { parsePosix } from './reading/posix.js';
import { PatternError, refuse } from './reading/scanner.js';
import { requiredTextsOf, type RequiredTexts } from './required-texts.js';

/** How to read a pattern. Inline flags override the switches. */
export interface PatternOptions {
  /** The default is `perl`. `posix` is the extended syntax, with the GNU escapes. */
  readonly syntax?: 'perl' | 'posix' | undefined;
  readonly ignoreCase?: boolean | undefined;
  /** `^` and `$` match at each line. LF, CRLF and CR end one. */
  readonly multiline?: boolean | undefined;
  /** `.` matches a line break. The default is true for POSIX only. */
  readonly dotAll?: boolean | undefined;
  /** The line ending of a file whose text is matched with `\n` in its place. Then either spelling matches a line break. */
  readonly lineEnding?: '\n' | '\r\n' | '\r' | undefined;
}

/** A pattern that is ready to run. */
export interface Pattern {
  /** It has the `g` flag, so `exec` starts at its `lastIndex`. Find its groups with `indexOf`. */
  readonly regExp: RegExp;
  /** A RegExp like `regExp` that is good for this one text only, and faster if the text is long. */
  regExpFor(this: void, text: string): RegExp;
  /**
   * Where in a match of `regExp` a group is, given its number or name; 0 is the whole match. It is `undefined` if there
   * is no such group, and a {@link PatternError} if the RegExp might capture other text than Perl would.
   */
  indexOf(this: void, group: number | string): number | undefined;
  /** Plain texts that rule out a file which has none of them, if the pattern has such. */
  requiredTexts?(this: void): RequiredTexts | undefined;
}

const longestPattern = 30_000;
/** Each takes about a millisecond to compile, and a negated one four. A `\b` has eight. */
const mostUnicodeClasses = 4000;
const surelySmall = 2000;

/** A RegExp is compiled at its first use, which is too late to learn that the engine cannot hold it. */
function refuseOversized(source: string, flags: string): void {
  if (source.length <= surelySmall) return;
  const tooComplex = new PatternError('the pattern is too large to compile; split it into several', 0);
  if (source.split('\\p{').length + 3 * source.split('[^\\p{').length > mostUnicodeClasses) throw tooComplex;
  try {
    // It fails at its first character, so nothing of the pattern runs.
    new RegExp(`a(?:${source})`, flags).test('\u0100');
  } catch {
    throw tooComplex;
  }
}

/** Translates a pattern. Throws a {@link PatternError} that names whatever is malformed or cannot be translated. */
export function compilePattern(pattern: string, options: PatternOptions = {}): Pattern {
  if (pattern.length > longestPattern)
    throw new PatternError(`a pattern can have at most ${longestPattern} characters`, longestPattern);
  const isPosix = options.syntax === 'posix';
  const { ignoreCase, multiline, dotAll = isPosix, lineEnding = '\n' } = options;
  const letters = (ignoreCase ? 'i' : '') + (multiline ? 'm' : '') + (dotAll ? 's' : '');
  const written = (isPosix ? parsePosix : parsePerl)(pattern, letters);
  const tree = lineEnding === '\n' ? written : adaptToLineEnding(written, lineEnding);
  refuseDifferences(tree, !isPosix);
  const { source, flags, indexes } = generate(tree);
  refuseOversized(source, flags);
  const groups = groupsIn(tree);
  // POSIX forgets the groups of earlier rounds just as a RegExp does.
  const unreliable = isPosix ? undefined : unreliableGroups(tree);
  const Matcher = isPosix && mayStopShort(tree) ? LongestMatch : RegExp;
  const regExp = new Matcher(source, flags);
  return {
    regExp,
    requiredTexts: () => requiredTextsOf(tree),
    regExpFor: narrowerOf(regExp, Matcher),
    indexOf(wanted) {
      const group = findGroup(groups, wanted);
      if (!group) return wanted === 0 ? 0 : undefined;
      const reason = unreliable?.get(group);
      return reason ? refuse(`using group ${wanted}, which ${reason},`, group.at) : indexes[group.number];
    },
  };
}
