import type { Pattern } from '@shoal/patterns';
import { compileQuery, type Query, type Replacement } from './query.js';
import { compileSubstitution } from './substitution.js';

/** A stretch of a document. It is matched on its own, so `^` matches at its start. */
export interface Piece {
  readonly from: number;
  readonly text: string;
}

/** The start and the end of each match, in turn. Such an array costs next to nothing to pass between threads. */
export type Matches = Uint32Array;

export interface Edits {
  readonly matches: Matches;
  readonly inserts: readonly string[];
}

const mostEdits = 2_000_000;

function eachMatch(pattern: Pattern, text: string, visit: (match: RegExpExecArray) => void): void {
  const regExp = pattern.regExpFor(text);
  regExp.lastIndex = 0;
  for (let match; (match = regExp.exec(text));) {
    if (regExp.lastIndex === match.index) regExp.lastIndex += (text.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1;
    visit(match);
  }
}

/**
 * Replaces every match in a string. A search or replacement that cannot be honoured throws an error with the code
 * `EPATTERN`, even if the text is empty. Nothing stops a runaway pattern here, as `replaceInDocuments` does.
 */
export function replaceText(text: string, replacement: Replacement): { text: string; count: number } {
  const pattern = compileQuery(replacement);
  if (!pattern) return { text, count: 0 };
  const substitute = compileSubstitution(replacement, pattern);
  let [result, done, count] = ['', 0, 0];
  eachMatch(pattern, text, (match) => {
    result += text.slice(done, match.index) + substitute(match);
    done = match.index + match[0].length;
    count++;
  });
  return { text: result + text.slice(done), count };
}

export function findMatches(pieces: readonly Piece[], query: Query): Matches {
  const pattern = compileQuery(query);
  const bounds: number[] = [];
  for (const { from, text } of pattern ? pieces : [])
    eachMatch(pattern!, text, ({ index, 0: found }) => bounds.push(from + index, from + index + found.length));
  return new Uint32Array(bounds);
}

/** With `starts`, only the matches that start at those offsets are replaced. */
export function findEdits(pieces: readonly Piece[], replacement: Replacement, starts?: ReadonlySet<number>): Edits {
  const pattern = compileQuery(replacement);
  if (!pattern) return { matches: new Uint32Array(), inserts: [] };
  const substitute = compileSubstitution(replacement, pattern);
  const bounds: number[] = [];
  const inserts: string[] = [];
  for (const { from, text } of pieces) {
    eachMatch(pattern, text, (match) => {
      const start = from + match.index;
      if (starts && !starts.has(start)) return;
      if (inserts.push(substitute(match)) > mostEdits)
        throw new RangeError(`more than ${mostEdits.toLocaleString('en')} matches cannot be replaced at once`);
      bounds.push(start, start + match[0].length);
    });
  }
  return { matches: new Uint32Array(bounds), inserts };
}
